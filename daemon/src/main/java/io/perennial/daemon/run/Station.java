package io.perennial.daemon.run;

import io.perennial.agents.MemoryPort;
import io.perennial.agents.SiteHandle;
import io.perennial.agents.Sites;
import io.perennial.control.Notice;
import io.perennial.daemon.health.Fault;
import io.perennial.daemon.http.Posted;
import io.perennial.daemon.http.ServedSite;
import io.perennial.daemon.listing.Listing;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.mqtt.Lease;
import io.perennial.daemon.store.Database;
import io.perennial.daemon.store.Fenced;
import io.perennial.daemon.store.JournalEntry.Channel;
import io.perennial.daemon.store.SiteKeeper;
import io.perennial.daemon.store.SiteStore;
import io.perennial.daemon.wire.TopicText;
import io.perennial.model.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One site, whole: its actors, its MQTT connection, its listing, its metrics and its history. It
 * starts and stops without regard to the daemon's other sites, and leaves nothing behind.
 */
final class Station implements ServedSite, AutoCloseable {
  private static final long CHECKPOINT_SECONDS = 5;

  private final String name;
  private final Utilities shared;
  private final Deque<Runnable> stops;
  private final Intake intake;
  private final Connection connection;
  private boolean abandoned;

  /** Joined by the first notices, which may come before the site has started. */
  private final CompletableFuture<Feed> feed = new CompletableFuture<>();

  private Station(
      Site site,
      @Nullable Origin origin,
      Utilities shared,
      @Nullable SiteStore claimed,
      Runnable onLost,
      Deque<Runnable> stops) {
    this.name = site.name();
    this.shared = shared;
    this.stops = stops;
    Metrics metrics = shared.metrics();
    metrics.add(name);
    stops.push(() -> metrics.forget(name));
    stops.push(() -> shared.histories().forget(name));

    Backlog backlog = new Backlog();
    Hearing hearing = new Hearing();
    Courier.Remainder remainder = claimed == null ? null : Courier.Remainder.of(claimed);
    intake = new Intake(name, shared, claimed, backlog, hearing, onLost);
    Client client = Feed.client(site, origin == null ? List.of() : origin.content().sources());
    connection = shared.broker().connect(client, intake, lease(shared, claimed, onLost));
    connection.watch(hearing::setSubscribed);
    connection.watch(metrics.of(name)::subscribed);
    stops.push(connection::close);
    stops.push(() -> feed.cancel(false));
    metrics.watchConnection(name, connection::isSubscribed, connection::backlog);

    Publisher publisher = new Publisher(connection);
    if (client.will() != null) {
      publisher.sayOnline(name);
    }
    SiteKeeper keeper = claimed == null ? null : new SiteKeeper(claimed, shared.histories());
    Sites actors =
        Sites.start(
            shared.system(),
            List.of(keeper == null ? site : keeper.grown(site, origin)),
            shared.settings(),
            shared.clock(),
            publisher,
            publisher,
            (unused, notice) -> tell(notice),
            keeper == null ? MemoryPort.NONE : keeper);
    stops.push(actors::close);
    stops.push(shared.watchdog().watch(actors.all().get(0)));
    feed.complete(
        new Feed(
            actors.all().get(0), origin, connection, shared.settings().advise(), shared.clock()));
    if (keeper != null) {
      keeper.attach(listing(), feed.join().downlinks);
      stops.push(this::checkpoint);
    }
    hearing.tell(handle()::setHearing);

    Unpacker unpacker = new Unpacker(feed.join(), metrics.of(name), shared.complaints());
    Courier courier =
        new Courier(
            feed.join(),
            unpacker,
            backlog,
            hearing,
            remainder,
            keeper == null ? position -> {} : keeper::decoded);
    metrics.readiness().watch(name, Fault.RECOVERING, courier::recovery);
    stops.push(courier::close);
    courier.start();
  }

  /**
   * Returns without waiting for the first plan or the broker. If it throws, nothing is left
   * running.
   *
   * @param origin absent for a site that was not read from a file
   * @param claimed absent for a site that lives in memory
   * @param onLost called, perhaps more than once, when the site turns out to be another's. It must
   *     not block
   */
  static Station start(
      Site site,
      @Nullable Origin origin,
      Utilities shared,
      @Nullable SiteStore claimed,
      Runnable onLost) {
    Deque<Runnable> stops = new ArrayDeque<>();
    try {
      if (claimed != null) {
        claimed.whenFenced(onLost);
        stops.push(claimed::giveUp);
      }
      return new Station(site, origin, shared, claimed, onLost, stops);
    } catch (RuntimeException e) {
      stops.forEach(Runnable::run);
      throw e;
    }
  }

  /** Whoever runs a site from a store takes over the MQTT session that the last owner left. */
  static String clientId(String storeId, String site) {
    return "perennial-" + storeId + "-" + TopicText.readable(site);
  }

  private static @Nullable Lease lease(
      Utilities shared, @Nullable SiteStore claimed, Runnable onLost) {
    Database database = shared.database();
    if (claimed == null || database == null) {
      return null;
    }
    return new Lease(
        clientId(database.id(), claimed.site()),
        () -> {
          try {
            claimed.checkFence();
            return true;
          } catch (Fenced e) {
            onLost.run();
            return false;
          }
        });
  }

  String name() {
    return name;
  }

  @Override
  public SiteHandle handle() {
    return feed.join().handle;
  }

  @Override
  public Listing listing() {
    return feed.join().listing;
  }

  @Override
  public CompletionStage<Posted> post(Channel channel, byte[] body) {
    return intake.post(channel, body);
  }

  @Override
  public boolean isSubscribed() {
    return connection.isSubscribed();
  }

  /** Stops planning, sends what is queued, and marks the site offline. */
  @Override
  public synchronized void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  /** Stops without another write or message, and without the will: the site may be another's. */
  synchronized void abandon() {
    abandoned = true;
    connection.abandon();
    close();
  }

  /** It only spares the next start a replay, so a store that is away is not waited for. */
  private void checkpoint() {
    if (abandoned) {
      return;
    }
    handle()
        .checkpoint()
        .exceptionally(failure -> null)
        .toCompletableFuture()
        .completeOnTimeout(null, CHECKPOINT_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  private void tell(Notice notice) {
    shared.metrics().on(name, notice);
    shared.histories().on(name, notice);
    if (notice instanceof Notice.Measured level) {
      feed.join().downlinks.measured(level.node(), level.energyJoules());
    }
    shared.listener().on(name, notice);
  }
}
