package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Carries out operators' actions, and logs each. One that is already in effect is no decision. */
final class Console {

  /** What an action may need of the controller. */
  interface Levers {
    Site site();

    /** Asks for a solve at once, whose plan is adopted however small the gain. */
    void replan(Cause cause, NodeId node);

    void relist(SiteChange change);
  }

  private final Map<NodeId, Member> members;
  private final Board board;
  private final Rollout rollout;
  private final RollCall rollCall;
  private final Assumptions assumptions;
  private final Levers levers;

  /** The mode at start-up, to which the end of a pause returns. */
  private final Mode usual;

  Console(
      Map<NodeId, Member> members,
      Board board,
      Rollout rollout,
      RollCall rollCall,
      Assumptions assumptions,
      Levers levers) {
    this.members = members;
    this.board = board;
    this.rollout = rollout;
    this.rollCall = rollCall;
    this.assumptions = assumptions;
    this.levers = levers;
    usual = board.mode();
  }

  ActionResult act(Action action) {
    if (action instanceof Action.Approve approve) {
      return approve(approve.epoch());
    }
    if (action instanceof Action.Maintain maintain) {
      return maintain(maintain.node(), maintain.out());
    }
    if (action instanceof Action.Relist relist) {
      return relist(relist);
    }
    if (action instanceof Action.SetInterval change) {
      return setInterval(change);
    }
    if (action instanceof Action.NoteBadFile bad) {
      noteBadFile(bad.problems());
    } else if (action instanceof Action.Pause) {
      pause();
    } else {
      resume();
    }
    return ActionResult.Done.PLAINLY;
  }

  private void pause() {
    if (board.mode() != Mode.PAUSED) {
      board.setMode(Mode.PAUSED);
      log("an operator paused pushing; planning goes on, but nothing is sent");
    }
  }

  private void resume() {
    if (board.mode() != Mode.PAUSED) {
      return;
    }
    board.setMode(usual);
    if (usual == Mode.ADVISING) {
      log("an operator ended the pause; plans still wait for approval");
    } else if (usual == Mode.WATCHING) {
      log("an operator ended the pause");
    } else {
      log("an operator resumed pushing; " + release());
    }
  }

  private ActionResult approve(long epoch) {
    if (usual == Mode.WATCHING) {
      return new ActionResult.Refused("This site is only watched, so it has no plans to approve.");
    }
    if (!rollout.hasProposal()) {
      return new ActionResult.Refused(
          rollout.isCurrent()
              ? "No proposal waits: the nodes have been sent the newest plan."
              : "No proposal waits: the site is still to be planned. Ask for the proposal again.");
    }
    if (epoch != rollout.epoch()) {
      return new ActionResult.Refused(
          "The proposal is plan %s, not plan %s. Read it, and approve that one."
              .formatted(rollout.epoch(), epoch));
    }
    log("an operator approved plan " + epoch + "; " + release());
    return ActionResult.Done.PLAINLY;
  }

  private String release() {
    long proposed = rollout.epoch();
    String sent = Words.count(rollout.release(), "schedule") + " sent";
    board.renumber(rollout.epoch());
    return rollout.epoch() == proposed
        ? sent
        : sent + " as plan " + rollout.epoch() + ", to be above the epochs that nodes hold";
  }

  private ActionResult maintain(NodeId node, boolean out) {
    Member member = members.get(node);
    if (member == null) {
      return new ActionResult.NoSuchNode(node);
    }
    if (member.inMaintenance() == out) {
      return ActionResult.Done.PLAINLY;
    }
    return out ? takeOut(member) : putBack(member);
  }

  private ActionResult takeOut(Member member) {
    NodeId node = member.id();
    List<NodeId> sinks =
        members.values().stream()
            .filter(m -> m.node().isSink() && !m.isDown())
            .map(Member::id)
            .toList();
    if (sinks.equals(List.of(node))) {
      return new ActionResult.Refused(
          node
              + " is the only working sink, so every node would be told to stop. To work on it, pause pushing instead.");
    }
    Set<NodeId> strandedBefore = stranded();
    rollCall.setMaintenance(member, true, board.time());
    Set<NodeId> stranded = stranded();
    stranded.removeAll(strandedBefore);
    String cutOff = stranded.isEmpty() ? "" : "; that leaves no route for " + Words.names(stranded);
    log("an operator took " + node + " out for maintenance" + cutOff);
    levers.replan(Cause.TAKEN_OUT, node);
    return done(
        stranded.isEmpty()
            ? ""
            : "Without %s there is no route for %s.".formatted(node, Words.names(stranded)));
  }

  private ActionResult putBack(Member member) {
    rollCall.setMaintenance(member, false, board.time());
    log("an operator put " + member.id() + " back in service");
    if (member.isDown()) {
      return new ActionResult.Done(
          false, member.id() + " is dead, and gets no part in the plan until it reports.");
    }
    levers.replan(Cause.PUT_BACK, member.id());
    return done("");
  }

  private ActionResult setInterval(Action.SetInterval change) {
    Member member = members.get(change.node());
    if (member == null) {
      return new ActionResult.NoSuchNode(change.node());
    }
    if (board.mode() == Mode.PAUSED || member.inMaintenance()) {
      return new ActionResult.Refused("Nothing is sent during a pause or maintenance.");
    }
    member.askedInterval().set(change.interval());
    board.decide(
        Decision.Kind.DOWNLINK,
        null,
        "asked %s to report every %s"
            .formatted(member.id(), Words.span((double) change.interval().toSeconds())));
    return ActionResult.Done.PLAINLY;
  }

  private ActionResult relist(Action.Relist relist) {
    if (relist.site().equals(levers.site())) {
      log(relist.occasion() + "; nothing has changed");
      return ActionResult.Done.PLAINLY;
    }
    SiteChange change = new SiteChange(levers.site(), relist.site());
    levers.relist(change);
    log(relist.occasion() + "; " + change.describe());
    return done("");
  }

  private void noteBadFile(List<String> problems) {
    String more = problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : "";
    board.decide(
        Decision.Kind.RELOAD_REFUSED,
        null,
        "the site file was not reloaded, and the old site stays. " + problems.get(0) + more);
  }

  private ActionResult done(String warning) {
    String held =
        switch (board.mode()) {
          case PUSHING, WATCHING -> "";
          case PAUSED -> " Pushing is paused, so the nodes keep their schedules for now.";
          case ADVISING -> " The nodes keep their schedules until the new plan is approved.";
        };
    String all = (warning + held).strip();
    return new ActionResult.Done(true, all.isEmpty() ? null : all);
  }

  private Set<NodeId> stranded() {
    Set<NodeId> down =
        members.values().stream()
            .filter(Member::isDown)
            .map(Member::id)
            .collect(Collectors.toSet());
    return new LinkedHashSet<>(
        Planner.unreachable(new Snapshot(assumptions.believed(members.values()), down, List.of())));
  }

  private void log(String text) {
    board.decide(Decision.Kind.OPERATOR, null, text);
  }
}
