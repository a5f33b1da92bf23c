package io.perennial.control;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.planning.Snapshot;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a memory into a new controller, whose site may be described otherwise than it was. */
final class Restoration {
  private final Parts parts;
  private final Site site;
  private final SiteMemory memory;
  private final SiteMemory.Description before;
  private final SiteMemory.Description after;
  private final Set<NodeId> listed;
  private final boolean changed;

  Restoration(Parts parts, Site site, SiteMemory.Description description, SiteMemory memory) {
    this.parts = parts;
    this.site = site;
    this.memory = memory;
    before = memory.description();
    after = description;
    listed = parts.members().keySet();
    changed = !before.equals(after);
  }

  void run(Collection<NodeMemory> nodes, Map<NodeId, NodeTracker> trackers) {
    restoreTimes(memory.times());
    for (NodeMemory node : nodes) {
      parts.rollout().restore(node);
      if (listed.contains(node.id())) {
        restoreNode(node, Objects.requireNonNull(trackers.get(node.id())));
      }
    }
    restorePlans();
    restoreTransfers(memory.transfers());
    if (memory.mode() == Mode.PAUSED) {
      parts.board().setMode(Mode.PAUSED);
    }
    if (changed) {
      reload();
    } else {
      parts.activities().restoreGroups(memory.groups());
    }
    // A site that used to advise has a plan waiting, and perhaps one that is out of date.
    if (parts.board().mode() == Mode.PUSHING && parts.rollout().hasProposal()) {
      parts.course().agenda.add(Cause.OPERATOR, Pace.NOW);
    }
    restoreSnapshot();
  }

  private void restoreTimes(SiteMemory.Times times) {
    parts.clock().restore(times.now(), times.reported());
    parts.board().setTime(parts.clock().now());
    parts.hearing().restore(parts.clock().isSet() ? times.deafSince() : null);
    parts.supplies().restore(times);
    Course course = parts.course();
    course.askedAt = times.askedAt();
    course.adoptedAt = times.adoptedAt();
    course.agenda = Agenda.of(memory.pending());
  }

  private void restoreNode(NodeMemory node, NodeTracker tracker) {
    Member member = parts.member(node.id());
    Node entry = member.node();
    member.restore(node, tracker.belief());
    if (changed) {
      member.relist(entry, site, listed);
    }
    parts.rollCall().silences().restore(node.id(), node.silence());
    parts.supplies().restore(member, node, before.climate().equals(after.climate()));
    if (node.assumed() != null) {
      parts.assumptions().restore(node.id(), node.assumed());
    }
    if (node.cost() != null) {
      parts.activities().restore(node.entry(), node.cost());
    }
  }

  private void restorePlans() {
    SiteMemory.Sending sending = memory.sending();
    Plan adopted = remainsOf(memory.plans().adopted(), null);
    Plan appraised = remainsOf(memory.plans().appraised(), adopted);
    Plan followed = remainsOf(memory.plans().followed(), appraised);
    parts.board().restore(memory, adopted, appraised);
    parts.course().routes = new Routes(followed);
    parts.rollCall().restore(parts.course().routes, memory.roll(), changed);
    parts.rollout().countFrom(memory.epoch());
    boolean cellsHold = sending.cellsHold() && before.cells().equals(after.cells());
    parts
        .rollout()
        .restore(
            sending, sending.current() && !changed ? adopted : null, cellsHold ? followed : null);
    if (sending.lastPeriodSeconds() != null) {
      parts.activities().restorePeriod(sending.lastPeriodSeconds());
    }
  }

  private @Nullable Plan remainsOf(@Nullable Plan plan, @Nullable Plan otherwise) {
    if (plan == null) {
      return otherwise;
    }
    return changed ? SiteChange.remainsOf(plan, listed) : plan;
  }

  private void restoreTransfers(TransferMemory transfers) {
    parts.bursts().restore(transfers.waiting());
    parts.stock().debts().restore(transfers);
    parts.streams().restore(transfers);
    parts.stock().streams().restore(transfers.spells());
  }

  private void reload() {
    if (!Objects.equals(before.reportInterval(), after.reportInterval())) {
      listed.forEach(node -> parts.rollCall().silences().excuse(node, parts.clock().now()));
    }
    parts.assumptions().renew(parts.members().values());
    parts.stock().relist();
    parts.streams().relist();
    parts.course().agenda.add(Cause.SITE_CHANGED, Pace.NOW);
  }

  /** Advice and proposals need the planner's last question, and must not wait for its next. */
  private void restoreSnapshot() {
    if (memory.times().plannedAt() == null) {
      return;
    }
    Snapshot believed =
        new Snapshot(
            parts.assumptions().believed(parts.members().values()),
            parts.stock().down(),
            parts.rollout().heldCells());
    Snapshot snapshot = parts.supplies().asForeseen(parts.activities().asInformed(believed));
    parts.course().lastAsked = snapshot;
    parts.board().setDraft(parts.rollout().draft(snapshot));
  }
}
