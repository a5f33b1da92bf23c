package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Uplink;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where the controller posts its state for other threads to read. */
final class Board {
  private static final int DECISIONS_KEPT = 100;
  private static final int UNLISTED_KEPT = 100;

  private final String site;
  private List<Member> members;
  private final Consumer<Notice> listener;
  private final Deque<Decision> decisions = new ArrayDeque<>();
  private final Map<NodeId, SiteView.Unlisted> unlisted = new LinkedHashMap<>();
  private volatile Instant time;
  private volatile Mode mode = Mode.PUSHING;
  private volatile boolean gatewaySuspected;
  private @Nullable Plan adopted;
  private @Nullable Plan appraised;
  private @Nullable String problem;
  private @Nullable Draft draft;
  private boolean writesAhead;

  /** What others see while a commitment waits to be saved. */
  private volatile @Nullable Still still;

  private record Still(SiteView view, @Nullable Draft draft) {}

  Board(String site, Collection<Member> members, Instant time, Consumer<Notice> listener) {
    this.site = site;
    this.members = List.copyOf(members);
    this.time = time;
    this.listener = listener;
  }

  void setTime(Instant now) {
    time = now;
  }

  Mode mode() {
    return mode;
  }

  void setMode(Mode value) {
    mode = value;
  }

  void setGatewaySuspected(boolean suspected) {
    gatewaySuspected = suspected;
  }

  synchronized @Nullable Plan adopted() {
    return adopted;
  }

  synchronized @Nullable Plan appraised() {
    return appraised;
  }

  synchronized void adopt(Plan plan) {
    adopted = plan;
    keep(plan);
  }

  synchronized void keep(Plan appraisal) {
    appraised = adopted == null ? null : appraisal.withEpoch(adopted.epoch());
    problem = null;
  }

  synchronized void renumber(long epoch) {
    if (adopted != null && appraised != null) {
      adopted = adopted.withEpoch(epoch);
      appraised = appraised.withEpoch(epoch);
    }
  }

  synchronized void setDraft(@Nullable Draft value) {
    draft = value;
  }

  synchronized Optional<Draft> draft() {
    Still shown = still;
    return Optional.ofNullable(shown == null ? draft : shown.draft);
  }

  synchronized void relist(SiteChange change, Collection<Member> listed) {
    members = List.copyOf(listed);
    members.forEach(member -> unlisted.remove(member.id()));
    adopted = adopted == null ? null : change.remainsOf(adopted);
    appraised = appraised == null ? null : change.remainsOf(appraised);
    draft = null;
  }

  /** Posts why there is no new plan, and says whether that is news. */
  synchronized boolean fail(String reason) {
    boolean news = !reason.equals(problem);
    problem = reason;
    return news;
  }

  synchronized void countUnlisted(Uplink uplink, Instant now) {
    NodeId node = uplink.node();
    SiteView.Unlisted before = unlisted.remove(node);
    if (unlisted.size() == UNLISTED_KEPT) {
      unlisted.remove(unlisted.keySet().iterator().next());
    }
    SiteView.Unlisted known =
        before == null ? new SiteView.Unlisted(node, 0, now, null, List.of()) : before;
    unlisted.put(node, known.after(uplink, now));
  }

  synchronized boolean lastDecided(Decision.Kind kind) {
    return !decisions.isEmpty() && decisions.getLast().kind() == kind;
  }

  void decide(Decision.Kind kind, @Nullable Cause cause, String text) {
    Decision decision;
    synchronized (this) {
      commit();
      decision = new Decision(time, kind, cause, adopted == null ? 0 : adopted.epoch(), text);
      if (decisions.size() >= DECISIONS_KEPT) {
        decisions.removeFirst();
      }
      decisions.addLast(decision);
    }
    tell(new Notice.Decided(decision));
  }

  void tell(Notice notice) {
    listener.accept(notice);
  }

  Instant time() {
    return time;
  }

  synchronized void writeAhead() {
    writesAhead = true;
  }

  /** Comes before any change that must be saved before it is seen. */
  synchronized void commit() {
    if (writesAhead && still == null) {
      still = new Still(view(time), draft);
    }
  }

  boolean awaitsSave() {
    return still != null;
  }

  synchronized void saved() {
    still = null;
  }

  synchronized @Nullable String problem() {
    return problem;
  }

  synchronized List<Decision> decisions() {
    return List.copyOf(decisions);
  }

  synchronized void restore(SiteMemory memory, @Nullable Plan newest, @Nullable Plan appraisal) {
    adopted = newest;
    appraised = appraisal;
    problem = memory.problem();
    gatewaySuspected = memory.roll().gatewaySuspected();
    decisions.addAll(memory.decisions());
  }

  synchronized SiteView view(Instant now) {
    Still shown = still;
    if (shown != null) {
      return shown.view;
    }
    return new SiteView(
        site,
        now,
        adopted,
        appraised,
        problem,
        gatewaySuspected,
        members.stream().map(member -> member.view(now)).toList(),
        List.copyOf(unlisted.values()),
        List.copyOf(decisions),
        mode,
        draft == null || draft.isEmpty() ? null : draft.proposed().epoch());
  }
}
