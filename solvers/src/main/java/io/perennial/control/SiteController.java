package io.perennial.control;

import io.perennial.activity.Activities;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Observation;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Uplink;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Decides when one site is planned, and what is pushed. Whoever drives it repeats three steps:
 *
 * <ol>
 *   <li>{@link #admit} each message, show it to its {@link NodeTracker}, and {@link #apply} what
 *       that observed;
 *   <li>{@link #review} the site, after each message or batch and as time passes;
 *   <li>when there is a {@link #pace}, {@link #ask}, have the question answered, and {@link
 *       #settle}. Messages may be applied meanwhile.
 * </ol>
 *
 * <p>One thread drives it; any thread may take a {@link #view}.
 */
public final class SiteController {
  private static final Duration ROUTINE_CHECK = Duration.ofHours(6);

  private final Settings settings;
  private final Map<NodeId, Member> members = new LinkedHashMap<>();
  private final SiteClock clock;
  private final Board board;
  private final RollCall rollCall;
  private final Assumptions assumptions;
  private final Supplies supplies;
  private final Rollout rollout;
  private final Activities activities;
  private final Adoption adoption;
  private final Stocktake stock;
  private final Evidence evidence;
  private final BurstDesk bursts;
  private final StreamDesk streams;

  private final Console console;
  private final Course course;
  private final Hearing hearing;
  private final Memory memory;
  private final Inquiry inquiry;
  private final Patcher patcher;
  private volatile Site site;

  /**
   * Starts with the first solve pending.
   *
   * @param push takes each new schedule, to be given to the node's tracker and sent
   */
  public SiteController(
      Site site,
      Settings settings,
      Instant start,
      Consumer<Notice> listener,
      BiConsumer<NodeId, Schedule> push) {
    this.site = site;
    this.settings = settings;
    course = new Course(start);
    hearing = new Hearing(settings.clockMode());
    site.nodes().forEach(node -> members.put(node.id(), new Member(node)));
    clock = new SiteClock(settings.clockMode(), start);
    board = new Board(site.name(), members.values(), start, listener);
    board.setMode(Mode.atStart(site, settings));
    rollCall =
        new RollCall(
            members,
            new Alarms(board, node -> course.agenda.add(Cause.NODE_SILENT, Pace.PROMPT, node)));
    assumptions = new Assumptions(site);
    supplies = new Supplies(site);
    activities = new Activities(site);
    rollout = new Rollout(site, board, members, clock, push, this::follow);
    adoption = new Adoption(site, board, rollout);
    stock = new Stocktake(members, assumptions);
    evidence = new Evidence(board, rollCall, rollout, assumptions, supplies, activities, stock);
    boolean mute = board.mode() != Mode.PUSHING;
    bursts = new BurstDesk(site, mute, members, stock, board, clock, course::isFailingOver);
    streams = new StreamDesk(mute, members, stock, board, clock);

    console = new Console(members, board, rollout, rollCall, assumptions, new Levers());
    Parts parts =
        new Parts(
            members,
            course,
            clock,
            hearing,
            board,
            rollCall,
            rollout,
            assumptions,
            supplies,
            activities,
            stock,
            bursts,
            streams);
    memory = new Memory(parts, this::site);
    inquiry = new Inquiry(parts, memory, evidence, adoption);
    patcher = new Patcher(parts, evidence, adoption, this::sentUnasked);
  }

  /** Places a message in site time. One from an unlisted node is counted, and goes no further. */
  public Optional<Arrival> admit(Uplink uplink, boolean retained, Instant wallTime) {
    if (members.containsKey(uplink.node())) {
      member(uplink.node()).touch();
      Arrival arrival = clock.stamp(uplink, retained, wallTime);
      NodePlan part = course.routes.partOf(uplink.node());
      return Optional.of(part == null ? arrival : arrival.withWork(part.draw().workWatts()));
    }
    board.countUnlisted(uplink, siteTime(wallTime));
    board.tell(new Notice.Rejected(uplink.node(), Rejection.UNLISTED_NODE));
    return Optional.empty();
  }

  /** Takes what a tracker observed, and says why if it changed nothing. */
  public Optional<Rejection> apply(Observation observation) {
    Arrival arrival = observation.arrival();
    NodeId node = arrival.uplink().node();
    Optional<Rejection> rejection = Rejection.of(observation.verdict());
    if (rejection.isPresent()) {
      board.tell(new Notice.Rejected(node, rejection.get()));
      return rejection;
    }
    clock.accept(arrival).ifPresent(leap -> rollCall.heardAt(member(leap.node()), leap.time()));
    if (settings.clockMode() == ClockMode.REPORTS) {
      overlookDeafness();
    }
    evidence.weigh(member(node), observation, course.routes, course.agenda);
    if (arrival.badClock() || arrival.isAlone()) {
      board.tell(new Notice.BadClock(node));
    }
    if (observation.missedReports() > 0) {
      board.tell(new Notice.ReportsMissed(node, observation.missedReports()));
    }
    if (observation.batterySwapped()) {
      course.agenda.add(Cause.BATTERY_REPLACED, Pace.ROUTINE, node);
      board.tell(new Notice.BatterySwapped(node));
    }
    if (!bursts.offer(arrival.uplink()) || !streams.offer(arrival.uplink())) {
      board.tell(new Notice.Rejected(node, Rejection.OVERFLOW));
      return Optional.of(Rejection.OVERFLOW);
    }
    board.tell(new Notice.Accepted(arrival.uplink()));
    return Optional.empty();
  }

  /** Judges silence, epochs and the timer. Every message up to this time must have been applied. */
  public void review(Instant wallTime) {
    catchUp(wallTime);
    overlookDeafness();
    Instant now = clock.now();
    if (course.adoptedAt == null && clock.isSet()) {
      course.adoptedAt = now;
    }
    if (!hearing.isDeaf()) {
      rollCall.judge(now);
    }
    if (rollout.mustOvertake()) {
      memory.touchAll();
      Set<NodeId> leaders = rollout.overtake();
      board.renumber(rollout.epoch());
      inquiry.postDraft();
      board.decide(
          Decision.Kind.EPOCH_RAISED,
          null,
          "found a later epoch than ours at %s; the plan is renumbered and sent again"
              .formatted(Words.names(leaders)));
    }
    if (now.isBefore(course.askedAt)) {
      course.askedAt = now;
    } else if (!now.isBefore(course.askedAt.plus(ROUTINE_CHECK))
        && !rollCall.gatewaySuspected()
        && !hearing.isDeaf()) {
      course.agenda.add(Cause.TIMER, Pace.ROUTINE);
    }
  }

  /**
   * Moves the clock and judges nothing. It stands in for a review while old messages are replayed.
   */
  public void catchUp(Instant wallTime) {
    clock.tick(wallTime);
    board.setTime(clock.now());
  }

  /**
   * Says that the nodes' messages have had no way to reach the site since a time, or since the last
   * review if that is later. The time from then to the review after {@link #regainHearing} is no
   * node's silence.
   */
  public void loseHearing(Instant wallTime) {
    if (clock.isSet()) {
      boolean later = settings.clockMode() == ClockMode.WALL && wallTime.isAfter(clock.now());
      hearing.lose(later ? wallTime : clock.now());
    }
  }

  public void regainHearing() {
    hearing.regain();
  }

  /** What saves and restores this controller. */
  public Memory memory() {
    return memory;
  }

  /** Asks for a solve whose plan is adopted however small the gain. */
  public void requestReplan() {
    course.agenda.add(Cause.OPERATOR, Pace.NOW);
  }

  /**
   * Carries out an operator's action. No admitted message may be waiting to be applied. If {@link
   * #site} has changed afterwards, the trackers must follow it before the next message or solve.
   */
  public ActionResult act(Action action) {
    board.commit();
    memory.touchAll();
    ActionResult result = console.act(action);
    inquiry.postDraft();
    return result;
  }

  /** How soon to {@link #ask}; empty if there is no reason to, or a question is still open. */
  public Optional<Pace> pace() {
    return course.asked == null ? course.agenda.pace() : Optional.empty();
  }

  /** Merges every pending reason into one question about the site as it is now believed to be. */
  public Question ask() {
    if (pace().isEmpty()) {
      throw new IllegalStateException("No solve is due for " + site.name() + ".");
    }
    return inquiry.ask();
  }

  /**
   * Closes the open question.
   *
   * @param took how long the answer took, which is reported if it has no plan to say so
   * @return nothing if the held plan was kept, or the answer was stale and must be asked for again
   */
  public Optional<ReplanResult> settle(Answer answer, Duration took) {
    return inquiry.settle(answer, took);
  }

  /** Asks for another solve after a while, when the last could not be settled. */
  public void requestRetry() {
    course.agenda.add(Cause.RETRY, Pace.RETRY);
  }

  public Patcher patcher() {
    return patcher;
  }

  /** After the machine's clock was set back, sends again the schedules that lie in its future. */
  public void redate() {
    int count = rollout.redate();
    if (count > 0) {
      board.renumber(rollout.epoch());
      sentUnasked();
      board.decide(
          Decision.Kind.EPOCH_RAISED,
          null,
          "the clock was set back; %s sent again with a new time"
              .formatted(Words.count(count, "schedule")));
    }
  }

  /** Where the bursts that were applied wait to be answered. */
  public BurstDesk bursts() {
    return bursts;
  }

  /** Where streams are answered, and watched until they end. */
  public StreamDesk streams() {
    return streams;
  }

  /** The site as it is now. Safe on any thread. */
  public SiteView view(Instant wallTime) {
    return board.view(siteTime(wallTime));
  }

  /** What the planner was last asked about; empty before the first solve. Safe on any thread. */
  public Optional<Snapshot> snapshot() {
    return Optional.ofNullable(course.lastAsked);
  }

  /** The site as it is now described. Safe on any thread. */
  public Site site() {
    return site;
  }

  /** Safe on any thread. */
  public Mode mode() {
    return board.mode();
  }

  /** Empty while the site, as it is now described, has no plan. Safe on any thread. */
  public Optional<Proposal> proposal() {
    return board.draft().map(Draft::toProposal);
  }

  private void sentUnasked() {
    memory.touchAll();
    inquiry.postDraft();
  }

  /** Silence and spending are judged by the plan that the nodes were sent, not one that waits. */
  private void follow(Rollout.Sent sent) {
    activities.follow(sent.plan(), sent.effective(), sent.pushJoules());
    inquiry.reroute(new Routes(sent.plan()));
  }

  /** Neither the nodes' silence nor the routine check runs on while the site cannot hear. */
  private void overlookDeafness() {
    Instant now = clock.now();
    hearing
        .takeEnded(now)
        .ifPresent(
            since -> {
              rollCall.overlook(since, now);
              if (course.askedAt.isBefore(since)) {
                course.askedAt = course.askedAt.plus(Duration.between(since, now));
              } else {
                course.askedAt = now;
              }
              memory.touchAll();
            });
  }

  private Instant siteTime(Instant wallTime) {
    return settings.clockMode() == ClockMode.WALL ? wallTime : board.time();
  }

  private Member member(NodeId node) {
    return Objects.requireNonNull(members.get(node));
  }

  private final class Levers implements Console.Levers {
    @Override
    public Site site() {
      return site;
    }

    @Override
    public void replan(Cause cause, NodeId node) {
      // A prompt reason also hurries a long search, as any failover does.
      course.agenda.add(cause, Pace.PROMPT, node);
      course.agenda.add(cause, Pace.NOW);
    }

    @Override
    public void relist(SiteChange change) {
      change.applyTo(members);
      board.relist(change, members.values());
      rollCall.relist(change, clock.now());
      rollout.relist(change);
      site = change.after();
      memory.relisted();
      assumptions.relist(site);
      assumptions.renew(members.values());
      supplies.relist(site);
      activities.relist(site);
      adoption.relist(site);
      stock.relist();
      bursts.relist(site);
      streams.relist();
      course.routes = course.routes.after(change);
      course.outdated = true;
      course.agenda.add(Cause.SITE_CHANGED, Pace.NOW);
    }
  }
}
