package io.perennial.control;

import io.perennial.bursts.BurstPlanner;
import io.perennial.bursts.Grant;
import io.perennial.bursts.Situation;
import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.model.Transfer;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a site's bursts wait for their transfers. */
public final class BurstDesk implements Desk<Grant> {
  private static final int MOST_WAITING = 10_000;
  private static final int MOST_AT_ONCE = 128;

  /** Under endless failovers an answer must still come. */
  private static final int MOST_DELAYS = 3;

  private static final Duration RETRY = Duration.ofMinutes(10);

  private Site site;
  private final boolean advise;
  private final Map<NodeId, Member> members;
  private final Stocktake stock;
  private final Board board;
  private final SiteClock clock;
  private final BooleanSupplier failingOver;
  private final Deque<Event> waiting = new ArrayDeque<>();
  private final List<Event> asked = new ArrayList<>();
  private int solvesAwaited;
  private int discards;
  private @Nullable Site askedAbout;

  /**
   * Starts with no bursts.
   *
   * @param failingOver whether an urgent solve is due or under way
   */
  BurstDesk(
      Site site,
      boolean advise,
      Map<NodeId, Member> members,
      Stocktake stock,
      Board board,
      SiteClock clock,
      BooleanSupplier failingOver) {
    this.site = site;
    this.advise = advise;
    this.members = members;
    this.stock = stock;
    this.board = board;
    this.clock = clock;
    this.failingOver = failingOver;
  }

  /** Queues an accepted message if it is a burst. Returns false if too many are waiting. */
  boolean offer(Uplink uplink) {
    return !(uplink instanceof Event event && event.kind() == Event.Kind.BURST)
        || (waiting.size() < MOST_WAITING && waiting.add(event));
  }

  /** Drops the bursts of nodes that the site has lost. */
  void relist(Site next) {
    site = next;
    waiting.removeIf(burst -> !members.containsKey(burst.node()));
  }

  /** The bursts that have no answer yet, oldest first. */
  List<Event> remember() {
    return Stream.concat(asked.stream(), waiting.stream()).toList();
  }

  void restore(List<Event> bursts) {
    bursts.stream().filter(burst -> members.containsKey(burst.node())).forEach(waiting::add);
  }

  /** Notes that one of the controller's solves has ended. */
  void solved() {
    solvesAwaited = waiting.isEmpty() ? 0 : solvesAwaited + 1;
  }

  /**
   * Merges the waiting bursts into one question. Empty if there are none, if a question is open,
   * during a pause, or if a failover is about to change the cells and draws that the answer depends
   * on.
   */
  @Override
  public Optional<BurstQuestion> ask() {
    if (waiting.isEmpty()
        || board.mode() == Mode.PAUSED
        || !asked.isEmpty()
        || (failingOver.getAsBoolean() && solvesAwaited < MOST_DELAYS)) {
      return Optional.empty();
    }
    solvesAwaited = 0;
    askedAbout = site;
    Plan plan = board.appraised();
    Situation situation = plan == null ? null : stock.situation(plan, clock.now());
    while (!waiting.isEmpty() && asked.size() < MOST_AT_ONCE) {
      asked.add(waiting.remove());
    }
    return Optional.of(new BurstQuestion(situation, asked));
  }

  /**
   * Closes the open question.
   *
   * @param grants its answer, or none if the solve failed
   * @return the transfers to send: none under {@code --advise}, or if events have overtaken the
   *     answer and it must be asked for again
   */
  @Override
  public List<Transfer> settle(List<Grant> grants) {
    List<Event> bursts = asked.stream().filter(burst -> members.containsKey(burst.node())).toList();
    boolean unusable = board.mode() == Mode.PAUSED || !site.equals(askedAbout);
    asked.clear();
    if (unusable
        || (discards < MOST_DELAYS
            && grants.stream().map(Grant::transfer).anyMatch(this::isStale))) {
      discards++;
      for (int k = bursts.size() - 1; k >= 0; k--) {
        waiting.addFirst(bursts.get(k));
      }
      return List.of();
    }
    discards = 0;
    List<Transfer> transfers =
        grants.isEmpty()
            ? bursts.stream().map(this::unplanned).toList()
            : grants.stream().map(Grant::transfer).toList();
    for (Transfer transfer : transfers) {
      board.decide(Decision.Kind.TRANSFER, null, TransferWords.of(transfer, advise));
      board.tell(new Notice.BurstAnswered(transfer));
    }
    if (advise) {
      return List.of();
    }
    grants.forEach(stock::owe);
    return transfers;
  }

  private boolean isStale(Transfer transfer) {
    return transfer.epoch() != epoch()
        || transfer.routes().stream()
            .flatMap(route -> route.path().stream())
            .anyMatch(node -> member(node).isDown());
  }

  private Transfer unplanned(Event burst) {
    Instant now = clock.now();
    return BurstPlanner.refuse(
        site.radio(), burst, epoch(), now, Transfer.Reason.UNPLANNED, now.plus(RETRY));
  }

  private long epoch() {
    Plan plan = board.adopted();
    return plan == null ? 0 : plan.epoch();
  }

  private Member member(NodeId node) {
    return Objects.requireNonNull(members.get(node));
  }
}
