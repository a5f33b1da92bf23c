package io.perennial.daemon.reproduce;

import static io.perennial.daemon.wire.JsonNumbers.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reruns for programs. A mean without end is null. */
public final class RerunJson {
  private RerunJson() {}

  public static String of(List<Rerun> reruns) {
    ArrayNode papers = JsonNodeFactory.instance.arrayNode();
    for (Rerun rerun : reruns) {
      Paper paper = rerun.paper();
      ObjectNode json = papers.addObject().put("paper", paper.name());
      paper.notRerun().forEach(json.put("citation", paper.citation()).putArray("not_rerun")::add);
      ArrayNode experiments = json.putArray("experiments");
      rerun.findings().forEach(finding -> write(finding, experiments.addObject()));
    }
    return papers.toString();
  }

  private static void write(Finding finding, ObjectNode json) {
    json.put("title", finding.title())
        .put("setup", finding.setup())
        .put("quantity", finding.quantity())
        .put("varied", finding.varied())
        .put("default_policy", finding.defaultPolicy());
    ArrayNode cases = json.putArray("cases");
    for (Finding.Case setting : finding.cases()) {
      ObjectNode one = cases.addObject().put("label", setting.label());
      one.put("position", setting.position()).set("default", estimate(setting.byDefault()));
      ArrayNode methods = one.putArray("methods");
      for (Finding.Row row : setting.rows()) {
        ObjectNode method = methods.addObject().put("method", row.method());
        method.put("paper", finite(row.paper())).set("ours", estimate(row.ours()));
      }
    }
    ArrayNode claims = json.putArray("claims");
    finding.claims().forEach(c -> claims.addObject().put("text", c.text()).put("holds", c.holds()));
  }

  private static @Nullable ObjectNode estimate(@Nullable Estimate estimate) {
    return estimate == null
        ? null
        : JsonNodeFactory.instance
            .objectNode()
            .put("mean", finite(estimate.mean()))
            .put("margin", estimate.margin())
            .put("runs", estimate.runs());
  }
}
