package io.perennial.control;

import io.perennial.activity.Activities;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Belief;
import io.perennial.estimation.Observation;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import java.util.Collection;

/** Holds what the nodes say against what a plan assumed, and finds the reasons to plan again. */
final class Evidence {
  private final Board board;
  private final RollCall rollCall;
  private final Rollout rollout;
  private final Assumptions assumptions;
  private final Supplies supplies;
  private final Activities activities;
  private final Stocktake stock;

  Evidence(
      Board board,
      RollCall rollCall,
      Rollout rollout,
      Assumptions assumptions,
      Supplies supplies,
      Activities activities,
      Stocktake stock) {
    this.board = board;
    this.rollCall = rollCall;
    this.rollout = rollout;
    this.assumptions = assumptions;
    this.supplies = supplies;
    this.activities = activities;
    this.stock = stock;
  }

  /**
   * Believes an accepted observation, and adds to the agenda whatever it calls into question.
   *
   * @param routes those that the nodes follow
   */
  void weigh(Member member, Observation observation, Routes routes, Agenda agenda) {
    Arrival arrival = observation.arrival();
    double drawWatts = drawWatts(member, routes);
    // What a transfer took must not be learned as a poor harvest or a dear routine.
    double spentWatts = drawWatts + stock.extraWatts(member, observation.belief());
    Belief belief = supplies.observe(member, observation, spentWatts);
    boolean wasDown = member.isDown();
    believe(member, belief, arrival.retained());
    if (member.isDown() != wasDown) {
      agenda.add(wasDown ? Cause.NODE_RETURNED : Cause.NODE_LEFT, Pace.PROMPT, member.id());
    }
    if (!member.isDown()) {
      checkEnergy(member, drawWatts, agenda);
      checkLinks(member.id(), belief, routes, agenda);
    }
    learnCost(member, arrival, agenda);
  }

  /** Whether some routes rely on a node or a link that has failed. */
  boolean refutes(Routes proposed, Collection<Member> members) {
    return members.stream().anyMatch(member -> breaks(member, proposed));
  }

  private void believe(Member member, Belief belief, boolean retained) {
    if (retained) {
      member.update(belief, member.state());
    } else {
      rollCall.heard(member, belief);
    }
    if (belief.measuredAt() != null && belief.energyJoules() != null) {
      board.tell(new Notice.Measured(member.id(), belief.measuredAt(), belief.energyJoules()));
    }
    rollout.observe(member);
  }

  private void checkEnergy(Member member, double drawWatts, Agenda agenda) {
    if (supplies.isDue(member, drawWatts)
        || (!supplies.isForecast(member.id()) && assumptions.energyDrifted(member, drawWatts))) {
      agenda.add(Cause.ENERGY_DRIFT, Pace.ROUTINE, member.id());
    }
  }

  private void checkLinks(NodeId node, Belief belief, Routes routes, Agenda agenda) {
    belief
        .links()
        .forEach(
            (to, ratio) -> {
              if (assumptions.linkChanged(node, to, ratio)) {
                Pace pace = isLost(routes, node, to, ratio) ? Pace.PROMPT : Pace.ROUTINE;
                agenda.add(Cause.LINK_CHANGED, pace, node);
              }
            });
  }

  private void learnCost(Member member, Arrival arrival, Agenda agenda) {
    Activities.News news = activities.observe(arrival, member.holdsItsSchedule());
    member.setSampleCost(activities.sampleCostJoules(member.id()));
    if (news != Activities.News.NONE) {
      Cause cause = news == Activities.News.LEVELS_DUE ? Cause.LEVELS_DUE : Cause.COST_CHANGED;
      agenda.add(cause, Pace.ROUTINE, member.id());
    }
  }

  private boolean breaks(Member member, Routes proposed) {
    NodeId node = member.id();
    if (member.isDown()) {
      return proposed.partOf(node) != null || !proposed.childrenOf(node).isEmpty();
    }
    return member.belief().links().entrySet().stream()
        .anyMatch(link -> isLost(proposed, node, link.getKey(), link.getValue()));
  }

  private boolean isLost(Routes used, NodeId from, NodeId to, double ratio) {
    return !assumptions.carries(ratio) && used.uses(from, to);
  }

  private static double drawWatts(Member member, Routes routes) {
    NodePlan part = routes.partOf(member.id());
    return part == null ? member.node().idleWatts() : part.draw().watts();
  }
}
