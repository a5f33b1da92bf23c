package io.perennial.daemon.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A shipped dashboard, with its variables filled in by the rules of Grafana's formats. */
record Dashboard(JsonNode json, Map<String, String> values) {
  static final List<String> NAMES = List.of("fleet", "site", "node", "controller");

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):(\\w+)}");
  private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.*), (\\w+)\\)");

  record Query(String panel, String refId, String expr, boolean instant) {}

  record Variable(String selector, String label) {}

  static Path file(String name) {
    return Prerequisites.ROOT.resolve("grafana/dashboards/" + name + ".json");
  }

  static Dashboard open(String name, String site, String node) throws IOException {
    return new Dashboard(
        new JsonMapper().readTree(file(name).toFile()), Map.of("site", site, "node", node));
  }

  List<Query> queries() {
    List<Query> queries = new ArrayList<>();
    for (JsonNode panel : json.required("panels")) {
      for (JsonNode target : panel.required("targets")) {
        queries.add(
            new Query(
                panel.required("title").asText(),
                target.required("refId").asText(),
                fill(target.required("expr").asText()),
                target.path("instant").asBoolean()));
      }
    }
    return queries;
  }

  Query query(String panel, String refId) {
    return queries().stream()
        .filter(query -> query.panel.equals(panel) && query.refId.equals(refId))
        .findFirst()
        .orElseThrow();
  }

  List<Variable> variables() {
    return json.at("/templating/list")
        .valueStream()
        .filter(variable -> variable.required("type").asText().equals("query"))
        .map(variable -> LABEL_VALUES.matcher(variable.required("query").asText()))
        .map(matcher -> matcher.results().findFirst().orElseThrow())
        .map(call -> new Variable(fill(call.group(1)), call.group(2)))
        .toList();
  }

  private String fill(String query) {
    return VARIABLE
        .matcher(query.replace("$__rate_interval", "1m"))
        .replaceAll(use -> Matcher.quoteReplacement(format(use)));
  }

  private String format(MatchResult use) {
    String value = values.get(use.group(1));
    return switch (use.group(2)) {
      case "raw" -> value;
      case "regex" -> value.replaceAll("[\\\\^$*+?.()|\\[\\]{}/]", "\\\\$0");
      default -> throw new AssertionError("No rule for " + use.group());
    };
  }
}
