package io.perennial.daemon.demo;

import io.perennial.control.Decision;
import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.Notice;
import io.perennial.control.SiteView;
import io.perennial.daemon.demo.Transcript.Voice;
import io.perennial.daemon.field.LiveField;
import io.perennial.daemon.field.Phrases;
import io.perennial.daemon.field.RouteWatch;
import io.perennial.daemon.text.Words;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Role;
import io.perennial.simulator.Census;
import io.perennial.simulator.Change;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells what happens on the bridge beside what the daemon makes of it, on the field's thread. */
final class Narrator implements LiveField.Watcher {
  private static final int MOST_NAMES = 3;

  private final Transcript transcript;
  private final Story story;
  private final Guide guide;
  private final SkyWatch sky;
  private final PlanWatch plans;
  private final Supplier<SiteView> views;
  private final Queue<Notice> notices;
  private final RouteWatch routes = new RouteWatch();
  private final LossWatch losses = new LossWatch();
  private final RecordWatch records = new RecordWatch();
  private final SolveWait solve = new SolveWait();
  private @Nullable Instant start;
  private Duration told = Duration.ZERO;
  private Set<NodeId> late = Set.of();
  private boolean allHeard;
  private boolean invited;
  private long nextSummaryDays = 8;

  /**
   * Starts before the field does.
   *
   * @param notices filled by the daemon's threads, and emptied here
   */
  Narrator(
      Transcript transcript,
      Story story,
      Guide guide,
      SkyWatch sky,
      Supplier<SiteView> views,
      Queue<Notice> notices) {
    this.transcript = transcript;
    this.story = story;
    this.guide = guide;
    this.sky = sky;
    plans = new PlanWatch(guide.site().cycle().periodSeconds());
    this.views = views;
    this.notices = notices;
  }

  @Override
  public void changed(Change change) {
    transcript.line(change.time(), Voice.BRIDGE, story.tell(change, elapsedAt(change.time())));
  }

  @Override
  public void advanced(Instant now, Census census) {
    Duration elapsed = elapsedAt(now);
    SiteView view = views.get();
    solve.look(view, elapsed);
    tellReports(now, view, census.nodes());
    Consumer<String> truth = news -> transcript.line(now, Voice.BRIDGE, news);
    story.lorry(told, elapsed).ifPresent(truth);
    told = elapsed;
    for (Notice notice = notices.poll(); notice != null; notice = notices.poll()) {
      if (notice instanceof Notice.Solved) {
        solve.solved(elapsed);
      }
      news(notice, view.adopted()).ifPresent(news -> transcript.line(now, Voice.DAEMON, news));
    }
    records.news(now, census).ifPresent(truth);
    if (!solve.isWaiting()) {
      routes.news(census).ifPresent(truth);
    }
    losses.news(elapsed, census.packets()).ifPresent(truth);
    if (!invited) {
      sky.news(now, census).ifPresent(truth);
    }
    if (!invited && story.isOver(elapsed, plans.hasSlowed()) && !losses.isLosing()) {
      invited = true;
      truth.accept(summary(census));
      transcript.paragraph(guide.invitation(story.relay()));
    }
    if (elapsed.toDays() >= nextSummaryDays) {
      // Ever more rarely, so that the invitation stays on the screen.
      nextSummaryDays = 2 * elapsed.toDays();
      truth.accept(summary(census));
    }
  }

  @Override
  public boolean wantsPause() {
    return solve.isWaiting();
  }

  private Optional<String> news(Notice notice, @Nullable Plan plan) {
    if (notice instanceof Notice.BurstAnswered answered) {
      return Optional.of(records.answered(answered.transfer()));
    }
    return notice instanceof Notice.Decided decided
            && decided.decision().kind() != Decision.Kind.TRANSFER
            && plan != null
        ? plans.news(decided.decision(), plan)
        : Optional.empty();
  }

  private void tellReports(Instant now, SiteView view, int nodes) {
    if (!allHeard && idsIn(NodeState.ALIVE, view).size() == nodes) {
      allHeard = true;
      transcript.line(now, Voice.DAEMON, "All " + nodes + " sensors and relays have reported.");
    }
    List<NodeId> overdue = idsIn(NodeState.LATE, view);
    List<NodeId> fresh = overdue.stream().filter(id -> !late.contains(id)).toList();
    late = Set.copyOf(overdue);
    if (!fresh.isEmpty()) {
      transcript.line(
          now,
          Voice.DAEMON,
          "A report is overdue from %s. Reports do get lost, so the plan stays for now."
              .formatted(Words.some(fresh, MOST_NAMES)));
    }
  }

  private static String summary(Census census) {
    return "%s of %s nodes are running. So far: %s"
        .formatted(census.running(), census.nodes(), Phrases.packets(census));
  }

  private static List<NodeId> idsIn(NodeState state, SiteView view) {
    return view.nodes().stream()
        .filter(node -> node.role() != Role.SINK && node.state() == state)
        .map(NodeView::id)
        .toList();
  }

  private Duration elapsedAt(Instant time) {
    if (start == null) {
      start = time;
    }
    return Duration.between(start, time);
  }
}
