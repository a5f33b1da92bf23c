package io.perennial.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCode;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RetryAfter;

/** JSON responses. Every failure is an object whose {@code error} is a sentence. */
final class Answers {
  private Answers() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static HttpResponse ok(JsonNode body) {
    return json(StatusCodes.OK, body);
  }

  static HttpResponse json(StatusCode status, JsonNode body) {
    return json(status, body.toString().getBytes(UTF_8));
  }

  static HttpResponse json(StatusCode status, byte[] body) {
    return HttpResponse.create().withStatus(status).withEntity(ContentTypes.APPLICATION_JSON, body);
  }

  static HttpResponse error(StatusCode status, String sentence) {
    return json(status, object().put("error", sentence));
  }

  /** The same request may well succeed in a moment. */
  static HttpResponse notYet(String sentence) {
    return error(StatusCodes.SERVICE_UNAVAILABLE, sentence).addHeader(RetryAfter.create(1L));
  }

  /** The answer to a write whose body is not whole JSON. */
  static HttpResponse refuse(Body body) {
    if (body instanceof Body.TooLarge) {
      return error(
          StatusCodes.CONTENT_TOO_LARGE,
          "The body is over the limit of " + Body.MAX_BYTES + " bytes. Send smaller batches.");
    }
    if (body instanceof Body.WrongType) {
      return error(
          StatusCodes.UNSUPPORTED_MEDIA_TYPE,
          "A write needs the header Content-Type: application/json.");
    }
    return error(StatusCodes.BAD_REQUEST, "The body broke off before its end.");
  }
}
