package io.perennial.daemon.text;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.perennial.model.Balance;
import io.perennial.model.Cell;
import io.perennial.model.Labels;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A plan, for a person to read. */
public final class PlanText {
  private static final int MAX_NAMED = 10;

  /** Lifetimes that differ by less than this share are not told apart. */
  private static final double NEGLIGIBLE = 1e-4;

  private final Site site;
  private final Plan plan;

  public PlanText(Site site, Plan plan) {
    this.site = site;
    this.plan = plan;
  }

  /** How long the site lives, how good that is, and which nodes set it. */
  public List<String> summary() {
    Columns facts = new Columns().row("Site", heading());
    if (plan.nodes().isEmpty()) {
      facts.row("Lifetime", "none to plan: no node has a route to a sink");
    } else {
      facts
          .row("Lifetime", lifetime())
          .row("Bound", bound())
          .row("etx-tree", baseline())
          .row("Period", period())
          .row("Cells", cells());
      PowerText.addTo(facts, site, plan);
    }
    Balance balance = plan.balance();
    if (balance != null && !plan.nodes().isEmpty()) {
      facts.row("Balance", balance(balance));
    }
    if (!plan.unreachable().isEmpty()) {
      facts.row("Unreachable", Words.some(plan.unreachable(), MAX_NAMED));
    }
    Shortage shortage = plan.shortage();
    if (!shortage.starving().isEmpty()) {
      facts.row("Starving", Words.some(shortage.starving(), MAX_NAMED) + ": samples are skipped");
    }
    if (!shortage.failing().isEmpty()) {
      List<String> failures =
          shortage.failing().stream()
              .map(f -> f.node() + " in " + Amounts.time(f.inSeconds()))
              .toList();
      facts.row("Failing", Words.some(failures, MAX_NAMED));
    }
    List<String> lines = new ArrayList<>(facts.lines());
    if (!plan.critical().isEmpty() && Double.isFinite(plan.lifetimeSeconds())) {
      lines.add("");
      lines.addAll(limits());
    }
    return lines;
  }

  /** Every planned node, the shortest-lived first, and then every cell that has a power. */
  public List<String> nodes() {
    Columns table =
        new Columns()
            .row("node", "lifetime", "draw", "price", "activity", "forwards", "backup", "parents");
    plan.nodes().stream()
        .sorted(Comparator.comparingDouble(NodePlan::lifetimeSeconds))
        .forEach(
            node ->
                table.row(
                    node.id().value(),
                    Amounts.time(node.lifetimeSeconds()),
                    Amounts.power(node.draw().watts()),
                    Amounts.hundredths(node.price()),
                    Amounts.share(node.activity()),
                    Amounts.hundredths(node.forwardedPackets()),
                    Objects.toString(node.backup(), "-"),
                    parents(node)));
    List<String> lines = new ArrayList<>(table.lines());
    lines.addAll(PowerText.cells(plan));
    return lines;
  }

  private String heading() {
    return "%s: %s planned, with %s routing and %s activity"
        .formatted(
            plan.site(),
            Words.count(plan.nodes().size(), "node"),
            Labels.of(site.policies().routing()),
            Labels.of(site.policies().activity()));
  }

  private String lifetime() {
    return Double.isInfinite(plan.lifetimeSeconds())
        ? "unlimited: harvest or mains covers every node's draw"
        : Amounts.time(plan.lifetimeSeconds()) + ", until the first node runs out";
  }

  private String bound() {
    double lifetime = plan.lifetimeSeconds();
    String bound = Amounts.time(plan.boundSeconds());
    if (lifetime >= plan.boundSeconds()) {
      return bound + ": no plan can live longer";
    }
    if (Double.isInfinite(plan.boundSeconds())) {
      return bound + ": another plan might run for ever";
    }
    double gap = 1 - lifetime / plan.boundSeconds();
    return bound
        + ": no plan can live longer, and this one is "
        + (gap < NEGLIGIBLE
            ? "within " + Amounts.share(NEGLIGIBLE) + " of it"
            : Amounts.share(gap) + " short of it");
  }

  private String baseline() {
    double baseline = plan.baselineLifetimeSeconds();
    double gain = plan.lifetimeSeconds() / baseline;
    String verdict;
    if (Double.isNaN(gain) || Math.abs(gain - 1) < NEGLIGIBLE) {
      verdict = "the same as this plan";
    } else if (gain == 0 || Double.isInfinite(gain)) {
      verdict = gain == 0 ? "it outlives this plan" : "this plan outlives it";
    } else {
      verdict = "this plan lives " + Amounts.hundredths(gain) + " times as long";
    }
    return Amounts.time(baseline) + ": " + verdict;
  }

  private static String balance(Balance balance) {
    String spread = Amounts.energy(Math.sqrt(balance.varianceSquareJoules()));
    String verdict =
        balance.gap() < NEGLIGIBLE
            ? "no routes of whole packets are more even"
            : "the gap to the least variance is at most " + Amounts.share(balance.gap());
    return "net energy has a standard deviation of %s a cycle; %s%s"
        .formatted(spread, verdict, balance.proved() ? "" : " (not searched in full)");
  }

  private String period() {
    double wanted = site.cycle().periodSeconds();
    String period = Amounts.exact(plan.periodSeconds()) + " s";
    List<NodeId> setBy = plan.shortage().periodSetBy();
    String why =
        setBy.isEmpty()
            ? "to fit the traffic"
            : "for the energy of " + Words.some(setBy, MAX_NAMED);
    return plan.periodSeconds() > wanted
        ? period + ", stretched from " + Amounts.exact(wanted) + " s " + why
        : period;
  }

  private String cells() {
    int slots = plan.cells().stream().mapToInt(Cell::end).max().orElse(0);
    return "%s in the first %s; a packet %s"
        .formatted(
            Words.count(plan.cells().size(), "cell"),
            Amounts.time(slots * site.cycle().slotSeconds()),
            plan.withinCycle()
                ? "can reach a sink within its cycle"
                : "may take several cycles to reach a sink");
  }

  private List<String> limits() {
    Map<NodeId, Node> nodes = site.nodes().stream().collect(toMap(Node::id, node -> node));
    Map<NodeId, NodePlan> parts = plan.nodes().stream().collect(toMap(NodePlan::id, part -> part));
    Columns table = new Columns().row("node", "lifetime", "draw", "price", "why");
    for (NodeId id : plan.critical().stream().limit(MAX_NAMED).toList()) {
      NodePlan part = Objects.requireNonNull(parts.get(id));
      table.row(
          id.value(),
          Amounts.time(part.lifetimeSeconds()),
          Amounts.power(part.draw().watts()),
          Amounts.hundredths(part.price()),
          Burden.explain(Objects.requireNonNull(nodes.get(id)), part));
    }
    int critical = plan.critical().size();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Limited by "
            + Words.count(critical, "node")
            + (critical > MAX_NAMED ? ", of which the " + MAX_NAMED + " dearest are:" : ":"));
    lines.addAll(table.lines());
    return lines;
  }

  private static String parents(NodePlan node) {
    return node.parents().stream()
        .map(p -> p.id() + (p.share() < 1 ? " (" + Amounts.share(p.share()) + ")" : ""))
        .collect(joining(", "));
  }
}
