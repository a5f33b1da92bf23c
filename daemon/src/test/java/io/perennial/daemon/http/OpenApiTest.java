package io.perennial.daemon.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Description;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds docs/openapi.yaml to a running daemon. */
class OpenApiTest {
  private static Description api;
  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start() throws IOException {
    api = new Description("openapi.yaml");
    Settings settings = new Settings(ClockMode.WALL, false);
    daemon =
        Daemon.start(
            DaemonOptions.embedded(List.of(Diamond.named("north")), settings, 0, 0),
            (site, notice) -> {});
    web = new Web(daemon.url());
    web.awaitReady();
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @Test
  void everyRouteIsDescribedAndEveryDescribedRouteExists() {
    List<String> described = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : api.root().get("paths").properties()) {
      path.getValue()
          .propertyStream()
          .map(Map.Entry::getKey)
          .filter(key -> !key.equals("parameters"))
          .forEach(method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey()));
    }
    assertThat(described).containsExactlyInAnyOrderElementsOf(daemon.routes());
  }

  /** A read is tried with its parameters' examples, and a write with its body's. */
  @Test
  void everyRouteAnswersItsExampleAsDescribed() throws Exception {
    for (String route : daemon.routes()) {
      String path = route.substring(route.indexOf(' ') + 1);
      String method = route.startsWith("GET") ? "get" : "post";
      JsonNode item = api.root().get("paths").required(path);
      String url = exampleUrl(path, item, item.required(method));
      JsonNode example = item.get(method).at("/requestBody/content/application~1json/example");
      Web.Answer answer = method.equals("get") ? web.get(url) : web.post(url, example.toString());

      check(api, method, path, answer);
      if (method.equals("get")) {
        assertThat(answer.status()).as("%s: %s", url, answer.body()).isEqualTo(200);
      }
    }
  }

  @Test
  void aWrongAnswerWouldBeNoticed() {
    assertThat(api.faults(api.find("components", "schemas", "Summary"), "{\"mode\": 1}"))
        .anyMatch(fault -> fault.contains("/mode"));
  }

  @Test
  void theDaemonServesTheDescriptionAndPointsTheLostToIt() throws Exception {
    assertThat(web.get("/nowhere").error()).contains(Descriptions.OPENAPI);
    assertThat(web.get(Descriptions.OPENAPI).body())
        .isEqualTo(Files.readString(Prerequisites.ROOT.resolve("docs/openapi.yaml")));
    assertThat(web.get("/api/v1/schemas/none.schema.json").status()).isEqualTo(404);
  }

  /** Fails unless the description has this status and media type, and a JSON body fits. */
  static void check(Description api, String method, String path, Web.Answer answer) {
    String type = answer.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
    var schema =
        api.find("paths", path, method, "responses", "" + answer.status(), "content", type);
    if (type.equals("application/json")) {
      assertThat(api.faults(schema.appendProperty("schema"), answer.body()))
          .as("%s %s", method, path)
          .isEmpty();
    }
  }

  private static String exampleUrl(String path, JsonNode... owners) {
    String url = path;
    List<String> query = new ArrayList<>();
    for (JsonNode owner : owners) {
      for (JsonNode listed : owner.path("parameters")) {
        JsonNode parameter =
            listed.has("$ref") ? api.root().at(listed.get("$ref").asText().substring(1)) : listed;
        String name = parameter.get("name").asText();
        if (parameter.get("in").asText().equals("path")) {
          url = url.replace("{" + name + "}", parameter.required("example").asText());
        } else if (parameter.path("required").asBoolean()) {
          query.add(name + "=" + parameter.required("example").asText());
        }
      }
    }
    return query.isEmpty() ? url : url + "?" + String.join("&", query);
  }
}
