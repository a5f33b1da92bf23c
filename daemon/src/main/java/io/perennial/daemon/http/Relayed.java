package io.perennial.daemon.http;

import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpEntity;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.util.ByteString;

/** What one member of a cluster passes to another, after it has checked the caller itself. */
public final class Relayed {
  private Relayed() {}

  /**
   * A request.
   *
   * @param target the path and the query, escaped
   * @param body JSON, or empty
   */
  public record Request(String method, String target, ByteString body) {}

  /** One header of an answer. */
  public record Header(String name, String value) {}

  /** An answer. */
  public record Answer(int status, String contentType, List<Header> headers, ByteString body) {
    public Answer {
      headers = List.copyOf(headers);
    }

    /** A 503, for a request that may well succeed in a moment. */
    public static Answer notYet(String sentence) {
      return of(Answers.notYet(sentence));
    }

    /** Every answer about a site is made whole, in memory. */
    static Answer of(HttpResponse response) {
      List<Header> headers = new ArrayList<>();
      for (HttpHeader header : response.getHeaders()) {
        headers.add(new Header(header.name(), header.value()));
      }
      return new Answer(
          response.status().intValue(),
          response.entity().getContentType().toString(),
          headers,
          ((HttpEntity.Strict) response.entity()).getData());
    }

    HttpResponse response() {
      return HttpResponse.create()
          .withStatus(status)
          .withEntity(ContentTypes.parse(contentType), body)
          .addHeaders(
              headers.stream()
                  .<HttpHeader>map(header -> RawHeader.create(header.name(), header.value()))
                  .toList());
    }
  }
}
