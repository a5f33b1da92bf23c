package io.perennial.daemon.page;

import static io.perennial.daemon.page.Verdict.Level.ACT;
import static io.perennial.daemon.page.Verdict.Level.SAFE;
import static io.perennial.daemon.page.Verdict.Level.UNKNOWN;
import static io.perennial.daemon.page.Verdict.Level.WATCH;

import io.perennial.control.Mode;
import io.perennial.control.NodeState;
import io.perennial.control.SiteView;
import io.perennial.daemon.page.Verdict.Concern;
import io.perennial.daemon.page.Verdict.Level;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import io.perennial.estimation.Endurance.Flag;
import io.perennial.model.Cycle;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The rules behind a verdict, as docs/page.md lists them. Within a level, the first leads. */
final class Concerns {
  private static final long ACT_SECONDS = Duration.ofDays(30).toSeconds();
  private static final long WATCH_SECONDS = Duration.ofDays(90).toSeconds();
  private static final int MOST_NAMED = 3;

  private final Survey survey;
  private final List<Concern> found = new ArrayList<>();

  private Concerns(Survey survey) {
    this.survey = survey;
  }

  static List<Concern> of(Survey survey, boolean connected) {
    Concerns concerns = new Concerns(survey);
    concerns.checkDaemon(connected);
    concerns.checkLosses();
    concerns.checkTimeLeft();
    Plan plan = survey.view().appraised();
    if (plan != null) {
      concerns.checkShortage(plan);
    }
    concerns.checkSilence();
    concerns.checkGauges();
    concerns.checkOrders();
    return concerns.found;
  }

  private void checkDaemon(boolean connected) {
    SiteView view = survey.view();
    if (!connected) {
      add(ACT, "The MQTT broker is not connected.");
    }
    if (view.gatewaySuspected()) {
      add(ACT, "Most nodes fell silent together. Check the gateway.");
    }
    if (view.problem() != null) {
      add(ACT, "The latest solve gave no plan. " + view.problem());
    } else if (view.adopted() == null) {
      add(UNKNOWN, "The first plan is still being solved.");
    }
  }

  private void checkLosses() {
    name(ACT, with(Prospect.DEAD), "is dead.", "are dead.");
    name(ACT, with(Prospect.UNREACHABLE), "has no route to a sink.", "have no route to a sink.");
  }

  private void checkTimeLeft() {
    Standing first = survey.firstOut().orElse(null);
    if (first == null || first.secondsLeft() >= WATCH_SECONDS) {
      return;
    }
    boolean urgent = first.secondsLeft() < ACT_SECONDS;
    long limit = urgent ? ACT_SECONDS : WATCH_SECONDS;
    int others = survey.those(node -> node.secondsLeft() < limit).size() - 1;
    String when =
        first.secondsLeft() > 0
            ? " runs out in " + Amounts.time(first.secondsLeft())
            : " is at its cutoff";
    String rest =
        ", and %s within %s".formatted(Words.count(others, "other"), Amounts.time((double) limit));
    add(urgent ? ACT : WATCH, "Node " + first.id() + when + (others > 0 ? rest : "") + ".");
  }

  private void checkShortage(Plan plan) {
    Shortage shortage = plan.shortage();
    Cycle cycle = survey.site().cycle();
    List<NodeId> failing = shortage.failing().stream().map(Shortage.Failure::node).toList();
    String slowest = " over budget, and the site can slow no further.";
    name(WATCH, failing, "is" + slowest, "are" + slowest);
    String skipping = " short of energy, and skipping samples.";
    name(WATCH, shortage.starving(), "is" + skipping, "are" + skipping);
    if (plan.periodSeconds() > cycle.periodSeconds()) {
      List<NodeId> setBy = shortage.periodSetBy();
      add(
          plan.periodSeconds() < cycle.maxPeriodSeconds() ? SAFE : WATCH,
          "Sampling has slowed from every %s to every %s%s. The limit is %s."
              .formatted(
                  Amounts.time(cycle.periodSeconds()),
                  Amounts.time(plan.periodSeconds()),
                  setBy.isEmpty() ? "" : ", to spare " + Words.some(setBy, MOST_NAMED),
                  Amounts.time(cycle.maxPeriodSeconds())));
    }
  }

  private void checkSilence() {
    List<NodeId> late = survey.those(node -> isExpected(node, NodeState.LATE));
    name(WATCH, late, "is late with its report.", "are late with their reports.");
    List<NodeId> unheard = survey.those(node -> isExpected(node, NodeState.UNKNOWN));
    if (survey.nodes().stream().allMatch(node -> node.view().state() == NodeState.UNKNOWN)) {
      add(WATCH, "No node has reported yet, so every figure rests on the site file.");
    } else {
      name(WATCH, unheard, "has not reported yet.", "have not reported yet.");
    }
    String learning = " unknown until a whole day has been reported.";
    name(
        WATCH,
        survey.those(node -> node.prospect() == Prospect.LEARNING && node.outlook() != null),
        "has a harvest that is" + learning,
        "have harvests that are" + learning);
  }

  private void checkGauges() {
    name(
        WATCH,
        flagged(Flag.STUCK),
        "has a gauge that seems stuck.",
        "have gauges that seem stuck.");
    String unread = " volts that cannot be read. Give a chemistry in the site file.";
    name(WATCH, flagged(Flag.NO_CURVE), "reports" + unread, "report" + unread);
    String unfit = " volts that do not fit the site file. Check chemistry and cells.";
    name(WATCH, flagged(Flag.OFF_CURVE), "reports" + unfit, "report" + unfit);
    String low = " read nearly empty from the first. Check chemistry and cells.";
    name(WATCH, flagged(Flag.ALWAYS_LOW), "has" + low, "have" + low);
    String drain = " shown no drain yet, so there is no forecast.";
    name(
        SAFE,
        survey.those(node -> node.prospect() == Prospect.LEARNING && node.outlook() == null),
        "has" + drain,
        "have" + drain);
  }

  private List<NodeId> flagged(Flag flag) {
    return survey.those(node -> node.isSpending() && node.has(flag));
  }

  private void checkOrders() {
    SiteView view = survey.view();
    if (view.mode() == Mode.PAUSED) {
      add(
          WATCH,
          survey.site().watched()
              ? "The site is paused, so no downlinks are sent."
              : "Pushing is paused, so no new plan reaches the nodes.");
    } else if (view.proposal() != null) {
      add(WATCH, "A plan waits for approval. The figures here assume it.");
    } else if (view.mode() == Mode.ADVISING) {
      add(SAFE, "Plans are sent only when they are approved.");
    }
    name(SAFE, with(Prospect.MAINTENANCE), "is out for maintenance.", "are out for maintenance.");
  }

  /** Sinks need not report, and nobody waits for a node that is out for maintenance. */
  private static boolean isExpected(Standing node, NodeState state) {
    return node.view().state() == state && !node.listed().isSink() && !node.view().maintenance();
  }

  private List<NodeId> with(Prospect prospect) {
    return survey.those(node -> node.prospect() == prospect);
  }

  private void name(Level level, List<NodeId> nodes, String ofOne, String ofSeveral) {
    if (!nodes.isEmpty()) {
      boolean one = nodes.size() == 1;
      String names = (one ? "Node " : "Nodes ") + Words.some(nodes, MOST_NAMED);
      add(level, names + " " + (one ? ofOne : ofSeveral));
    }
  }

  private void add(Level level, String text) {
    found.add(new Concern(level, text));
  }
}
