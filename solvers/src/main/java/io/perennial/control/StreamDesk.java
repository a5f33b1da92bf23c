package io.perennial.control;

import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamReply;
import io.perennial.model.Uplink;
import io.perennial.streams.StreamPlanner;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a site's streams, one at a time, and answers again when an answer no longer holds.
 * Streams that run together each get an equal part of what every node can spare.
 */
public final class StreamDesk implements Desk<StreamOutcome> {
  private static final int MOST_STREAMS = 16;

  /** Under endless failures an answer must still come. */
  private static final int MOST_DISCARDS = 3;

  /** A stream may be due this much more than a node can spare, which is within a gauge's error. */
  private static final double SLACK = 1.05;

  private static final double NOISE_SHARE = 0.001;

  private final boolean advise;
  private final Map<NodeId, Member> members;
  private final Stocktake stock;
  private final Board board;
  private final SiteClock clock;

  /** The one that was answered longest ago comes first. */
  private final Map<NodeId, OpenStream> open = new LinkedHashMap<>();

  private @Nullable OpenStream asked;
  private int askedSharers;
  private boolean siteChanged;
  private int discards;

  StreamDesk(
      boolean advise, Map<NodeId, Member> members, Stocktake stock, Board board, SiteClock clock) {
    this.advise = advise;
    this.members = members;
    this.stock = stock;
    this.board = board;
    this.clock = clock;
  }

  /** Acts on an accepted message if it is about a stream. Returns false if too many are open. */
  boolean offer(Uplink uplink) {
    NodeId source = uplink.node();
    if (uplink instanceof Event event && event.kind() == Event.Kind.STREAM) {
      if (open.size() >= MOST_STREAMS && !open.containsKey(source)) {
        return false;
      }
      open.put(source, new OpenStream(event));
    } else if (uplink instanceof Event event
        && event.kind() == Event.Kind.STREAM_END
        && open.remove(source) != null) {
      stock.streams().stop(source, clock.now());
      board.decide(Decision.Kind.TRANSFER, null, source + " has ended its stream");
    }
    return true;
  }

  /** Ends the streams of removed nodes, and has every other answered again. */
  void relist() {
    for (NodeId source : List.copyOf(open.keySet())) {
      OpenStream old = Objects.requireNonNull(open.remove(source));
      if (members.containsKey(source)) {
        OpenStream again = new OpenStream(old.request);
        again.occasion = "streams, and the site has changed";
        open.put(source, again);
      } else {
        stock.streams().stop(source, clock.now());
      }
    }
  }

  List<TransferMemory.Open> remember() {
    return open.values().stream().map(OpenStream::remember).toList();
  }

  boolean isDue() {
    return siteChanged;
  }

  void restore(TransferMemory memory) {
    memory.streams().forEach(one -> open.put(one.request().node(), OpenStream.of(one)));
    siteChanged = memory.streamsDue();
  }

  /** Notes that one of the controller's solves has ended: whatever prompted it may matter here. */
  void solved() {
    siteChanged = true;
  }

  @Override
  public Optional<Inquiry<StreamOutcome>> ask() {
    if (asked != null || open.isEmpty() || board.mode() == Mode.PAUSED) {
      return Optional.empty();
    }
    review();
    OpenStream stream =
        open.values().stream().filter(one -> one.occasion != null).findFirst().orElse(null);
    if (stream == null) {
      return Optional.empty();
    }
    asked = stream;
    askedSharers = routedCount() + (stream.isRouted() ? 0 : 1);
    Site site = shared(stock.atRest(board.appraised(), clock.now()), askedSharers);
    Set<NodeId> down = stock.down();
    NodeId source = stream.source();
    Duration limit = StreamPlanner.usualLimit(site.policies().stream());
    return Optional.of(watch -> List.of(new StreamPlanner(watch).plan(site, down, source, limit)));
  }

  /**
   * Gives nothing to send under {@code --advise}, during a pause, if the stream has ended, if
   * events have overtaken the answer, or if it only repeats a refusal.
   */
  @Override
  public List<StreamReply> settle(List<StreamOutcome> answer) {
    OpenStream stream = Objects.requireNonNull(asked, "No question is open.");
    asked = null;
    StreamOutcome outcome = answer.isEmpty() ? StreamOutcome.Refused.UNPLANNED : answer.get(0);
    List<StreamOutcome.Route> routes =
        outcome instanceof StreamOutcome.Routed routed ? routed.routes() : List.of();
    NodeId source = stream.source();
    if (!stream.equals(open.get(source))
        || board.mode() == Mode.PAUSED
        || (downOn(routes).isPresent() && discards++ < MOST_DISCARDS)) {
      return List.of();
    }
    discards = 0;
    boolean repeats =
        routes.isEmpty() && stream.reply != null && outcome.equals(stream.reply.outcome());
    String occasion = Objects.requireNonNull(stream.occasion);
    StreamReply reply = new StreamReply(stream.request, clock.now(), outcome);
    stream.reply = reply;
    stream.occasion = null;
    stream.sharers = askedSharers;
    open.remove(source);
    if (!member(source).isDown()) {
      open.put(source, stream);
    }
    if (repeats) {
      return List.of();
    }
    board.decide(Decision.Kind.TRANSFER, null, TransferWords.of(reply, occasion, advise));
    board.tell(new Notice.StreamAnswered(reply));
    if (advise) {
      return List.of();
    }
    stock.streams().stop(source, reply.effective());
    stock.streams().begin(source, member(source).isDown() ? List.of() : routes, reply.effective());
    return List.of(reply);
  }

  private void review() {
    Instant now = clock.now();
    Site site = siteChanged ? stock.atRest(board.appraised(), now) : null;
    siteChanged = false;
    for (OpenStream stream : open.values()) {
      if (stream.occasion == null && stream.isRouted()) {
        stream.occasion = trouble(stream, site, now);
      } else if (stream.occasion == null && site != null) {
        stream.occasion = "still wants to stream";
      }
    }
  }

  /** Links and energy are looked at only when there is a changed site to look at. */
  private @Nullable String trouble(OpenStream stream, @Nullable Site changed, Instant now) {
    List<StreamOutcome.Route> left = stream.routesLeft(now);
    Optional<NodeId> down = downOn(left);
    if (down.isPresent()) {
      return "streams, and " + down.get() + " is down";
    }
    if (stream.sharers != routedCount()) {
      return routedCount() == 1 ? "streams alone again" : "streams, as one of " + routedCount();
    }
    if (stream.hasRunOut(now)) {
      return "has used all of its stream's routes";
    }
    if (changed == null) {
      return null;
    }
    if (left.stream().map(StreamOutcome.Route::path).anyMatch(this::isBroken)) {
      return "streams, and a link is lost";
    }
    return changed.nodes().stream()
        .filter(node -> isShort(node, stream, now))
        .map(node -> "streams, and " + node.id() + " is short of energy")
        .findFirst()
        .orElse(null);
  }

  private Optional<NodeId> downOn(List<StreamOutcome.Route> routes) {
    return routes.stream()
        .flatMap(route -> route.path().stream())
        .filter(node -> member(node).isDown())
        .findFirst();
  }

  private boolean isBroken(List<NodeId> path) {
    return IntStream.range(1, path.size())
        .anyMatch(k -> stock.isLost(path.get(k - 1), path.get(k)));
  }

  private boolean isShort(Node node, OpenStream stream, Instant now) {
    Store store = node.store();
    if (store == null || node.isSink()) {
      return false;
    }
    double incomeWatts = Math.max(0, node.harvestWatts() - node.idleWatts()) / stream.sharers;
    double spareJoules = Math.max(0, store.usableJoules() - node.reserveJoules()) / stream.sharers;
    return stock.streams().dueJoules(node.id(), stream.source(), incomeWatts, now)
        > SLACK * spareJoules + NOISE_SHARE * store.capacityJoules();
  }

  /** One stream's part of a site. A node's energy, draw and harvest are all divided alike. */
  private static Site shared(Site site, int sharers) {
    return site.withNodes(site.nodes().stream().map(node -> shared(node, sharers)).toList());
  }

  private static Node shared(Node node, int sharers) {
    Store store = node.store();
    return store == null
        ? node
        : node.toBuilder()
            .store(store.withEnergy(store.cutoffJoules() + store.usableJoules() / sharers))
            .reserveJoules(node.reserveJoules() / sharers)
            .idleWatts(node.idleWatts() / sharers)
            .harvestWatts(node.harvestWatts() / sharers)
            .build();
  }

  private int routedCount() {
    return (int) open.values().stream().filter(OpenStream::isRouted).count();
  }

  private Member member(NodeId node) {
    return Objects.requireNonNull(members.get(node));
  }
}
