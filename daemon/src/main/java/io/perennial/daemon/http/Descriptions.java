package io.perennial.daemon.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.model.ContentType;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/** Serves the API's own description, laid out as in docs/ so that its references resolve. */
final class Descriptions {
  static final String OPENAPI = "/api/v1/openapi.yaml";

  private static final ContentType YAML = ContentTypes.parse("application/yaml");
  private static final Pattern SCHEMA_FILE = Pattern.compile("[a-z-]+\\.schema\\.json");

  private Descriptions() {}

  static List<Endpoint> endpoints() {
    return List.of(
        Endpoint.read(OPENAPI, call -> file("openapi.yaml", YAML)),
        Endpoint.read("/api/v1/asyncapi.yaml", call -> file("asyncapi.yaml", YAML)),
        Endpoint.read("/api/v1/schemas/{file}", call -> schema(call.variable("file"))));
  }

  private static HttpResponse schema(String name) {
    if (!SCHEMA_FILE.matcher(name).matches()) {
      throw missing(name);
    }
    return file("schemas/" + name, ContentTypes.APPLICATION_JSON);
  }

  private static HttpResponse file(String name, ContentType type) {
    try (InputStream in = Descriptions.class.getResourceAsStream("api/" + name)) {
      if (in == null) {
        throw missing(name);
      }
      return HttpResponse.create().withEntity(type, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Refused missing(String name) {
    return new Refused(
        StatusCodes.NOT_FOUND, "There is no " + name + ". Try a file such as report.schema.json.");
  }
}
