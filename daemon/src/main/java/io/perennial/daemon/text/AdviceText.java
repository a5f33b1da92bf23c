package io.perennial.daemon.text;

import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.relays.Advice;
import io.perennial.relays.RelayPolicy;
import io.perennial.relays.RelayQuestion;
import java.util.ArrayList;
import java.util.List;

/** Relay advice for a person to read. */
public final class AdviceText {
  private static final int MAX_NAMED = 8;

  private final RelayQuestion question;
  private final Advice.Placed advice;
  private final Site site;

  public AdviceText(RelayQuestion question, Advice.Placed advice) {
    this.question = question;
    this.advice = advice;
    site = question.site();
  }

  /** The verdict, a row for each relay, and the caveats. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(Words.printable(verdict())));
    if (!advice.relays().isEmpty()) {
      lines.add(proof());
      lines.add(
          "Lifetime: %s now, %s with the relays."
              .formatted(
                  Amounts.time(advice.lifetimeBeforeSeconds()),
                  Amounts.time(advice.lifetimeSeconds())));
      lines.add("");
      lines.addAll(table());
    }
    List<String> caveats = caveats();
    if (!caveats.isEmpty()) {
      lines.add("");
      lines.addAll(caveats);
    }
    return lines;
  }

  /** What the list of relays does not say by itself. */
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (!advice.unreachable().isEmpty()) {
      caveats.add(
          "Left out, with no route to a sink: %s. A relay beside a node adds no links, so no set of relays can serve them."
              .formatted(Words.some(advice.unreachable(), MAX_NAMED)));
    }
    if (!advice.relays().isEmpty()
        && site.climate() == null
        && site.nodes().stream().anyMatch(node -> node.panelSquareMetres() > 0)) {
      caveats.add(
          "Panels count for nothing here, because the site gives no sunlight. Add weather or latitude_deg.");
    }
    List<NodeId> needy = named(Advice.Reason.OWN_LOAD);
    if (!needy.isEmpty()) {
      caveats.add(
          "Short even with nothing to forward: %s. A relay that only forwards cannot suffice there; it must power the node too.%s"
              .formatted(
                  Words.some(needy, MAX_NAMED),
                  isPerpetual() ? " For batteries, set a goal such as --lifetime 10y." : ""));
    }
    List<NodeId> added = named(Advice.Reason.PLANNER);
    if (!added.isEmpty()) {
      caveats.add(
          "Added to the policy's own answer, because the plan fell short without them: %s."
              .formatted(Words.some(added, MAX_NAMED)));
    }
    if (advice.relays().stream().anyMatch(relay -> relay.without() == null)) {
      caveats.add("To see how long the site lasts without each relay, raise --time-limit.");
    }
    if (advice.periodSeconds() > site.cycle().periodSeconds()) {
      caveats.add("The traffic does not fit in period_s, so the advice is for a longer period.");
    } else if (!advice.relays().isEmpty()
        && site.cycle().maxPeriodSeconds() > advice.periodSeconds()) {
      caveats.add("The advice keeps period_s. A plan that stretches it may need fewer relays.");
    }
    if (question.aggregates()) {
      caveats.add("Plans do not aggregate, so these figures come from the tree's own loads.");
    } else if (site.policies().routing() != Policies.Routing.PRICED) {
      caveats.add(
          "The advice holds under priced routing, and the site names %s."
              .formatted(Labels.of(site.policies().routing())));
    }
    return caveats.stream().map(Words::printable).toList();
  }

  private String verdict() {
    int count = advice.relays().size();
    return "%s needs %s to %s at a period of %s s, by %s."
        .formatted(
            site.name(),
            count == 0 ? "no relay" : Words.count(count, "relay"),
            isPerpetual() ? "be perpetual" : "last " + Amounts.time(question.goalSeconds()),
            Amounts.exact(advice.periodSeconds()),
            Labels.of(question.policy()));
  }

  private String proof() {
    boolean trees = question.aggregates() || question.policy() == RelayPolicy.BEST_TREE;
    String rival = trees ? "tree" : "plan";
    String proved =
        advice.atLeast() == advice.relays().size()
            ? "Proved: no %s does with fewer.".formatted(rival)
            : "Proved: every %s needs at least %d.".formatted(rival, advice.atLeast());
    return advice.cutShort() ? proved + " The search stopped at its --time-limit." : proved;
  }

  private List<String> table() {
    Columns table =
        new Columns().row("beside", "forwards", "draws", "node affords", "site lasts without it");
    for (Advice.Relay relay : advice.relays()) {
      Advice.Lifetime without = relay.without();
      table.row(
          relay.node().value(),
          Amounts.rough(relay.forwardedPackets()) + " a cycle",
          Amounts.power(relay.drawWatts()),
          Amounts.power(relay.affordableWatts()),
          without == null ? "not worked out" : lifetime(without));
    }
    return table.lines();
  }

  private static String lifetime(Advice.Lifetime lifetime) {
    String time = Amounts.time(lifetime.seconds());
    if (!lifetime.isBound()) {
      return time;
    }
    return Double.isFinite(lifetime.seconds()) ? "at most " + time : "perhaps for ever";
  }

  private List<NodeId> named(Advice.Reason reason) {
    return advice.relays().stream()
        .filter(relay -> relay.reason() == reason)
        .map(Advice.Relay::node)
        .toList();
  }

  private boolean isPerpetual() {
    return Double.isInfinite(question.goalSeconds());
  }
}
