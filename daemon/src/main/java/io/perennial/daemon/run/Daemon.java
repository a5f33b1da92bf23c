package io.perennial.daemon.run;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.perennial.agents.SiteHandle;
import io.perennial.agents.SiteListener;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.cluster.ClusterMember;
import io.perennial.daemon.health.Fault;
import io.perennial.daemon.health.MachineClock;
import io.perennial.daemon.health.Watchdog;
import io.perennial.daemon.http.HttpServer;
import io.perennial.daemon.http.ServedSite;
import io.perennial.daemon.listing.Listing;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.mqtt.EmbeddedBroker;
import io.perennial.daemon.page.Histories;
import io.perennial.daemon.replay.Recorder;
import io.perennial.daemon.security.Denial;
import io.perennial.daemon.store.DataLocation;
import io.perennial.daemon.store.Database;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Site;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running daemon: the sites' actors, their MQTT connections, HTTP, and perhaps a broker. */
public final class Daemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  private static final long STOP_SECONDS = 3;

  private final Complaints complaints;
  private final Deque<Runnable> stops;
  private final List<String> names;
  private final Metrics metrics;
  private final BrokerAddress broker;
  private final HttpServer http;
  private final Stations stations;

  private Daemon(
      DaemonOptions options,
      SiteListener listener,
      Clock given,
      Recorder recorder,
      Deque<Runnable> stops) {
    this.stops = stops;
    // Finer times would lengthen every schedule, and many parsers refuse nine decimals.
    Clock clock = Clock.tick(given, Duration.ofMillis(1));
    complaints = new Complaints(clock, LOG::warn);
    names = options.sites().stream().map(Site::name).toList();
    metrics = new Metrics(List.of(), options.caps());
    Database database =
        options.data() == null ? null : open(options.data(), options.cluster() != null);
    Broker mqtt =
        options.broker() == null ? embedBroker(options, database) : new Broker(options.broker());
    broker = mqtt.address();

    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "perennial", localConfig());
    stops.push(() -> terminate(system));
    http =
        HttpServer.bind(
            system, options.httpHost(), options.httpPort(), options.access().http(), this::denied);
    watchCertificates(options);

    Watchdog watchdog = new Watchdog(metrics.readiness());
    stops.push(watchdog::close);
    if (given instanceof MachineClock machine) {
      watchdog.watch(machine, options.settings().clockMode(), metrics::clockJumped);
    }

    Histories histories = new Histories();
    Utilities shared =
        new Utilities(
            system,
            options.settings(),
            clock,
            mqtt,
            database,
            metrics,
            watchdog,
            histories,
            complaints,
            recorder,
            listener);
    stations = new Stations(options.sites(), options.origins(), shared);
    stops.push(stations::close);
    if (options.cluster() == null) {
      stations.startAll();
      http.serve(stations, null, metrics, histories, recorder);
    } else {
      ClusterMember member =
          new ClusterMember(
              options.cluster(), Objects.requireNonNull(database), stations, http::answerPeer);
      stops.push(member::close);
      member.start(metrics);
      http.serve(stations, member, metrics, histories, recorder);
    }
  }

  /**
   * Returns once the ports are bound. The first plans are solved, and the broker is reached, in the
   * background; a site's retained status says when it is listening.
   *
   * @param listener hears every notice, after the metrics; {@link SiteLog} is one
   * @throws Refusal if a port or the store cannot be had; nothing has then been published, or is
   *     left running
   */
  public static Daemon start(DaemonOptions options, SiteListener listener) {
    return start(options, listener, new MachineClock());
  }

  /**
   * As {@link #start(DaemonOptions, SiteListener)}, on another date than today's. Any clock but a
   * {@link MachineClock} may leap, and time is then taken to have passed.
   */
  public static Daemon start(DaemonOptions options, SiteListener listener, Clock clock) {
    return start(options, listener, clock, Recorder.OFF);
  }

  /** As {@link #start(DaemonOptions, SiteListener, Clock)}. The caller closes the recorder. */
  public static Daemon start(
      DaemonOptions options, SiteListener listener, Clock clock, Recorder recorder) {
    Deque<Runnable> stops = new ArrayDeque<>();
    try {
      return new Daemon(options, listener, clock, recorder, stops);
    } catch (RuntimeException e) {
      stops.forEach(Runnable::run);
      throw e;
    }
  }

  /** The site of that name, if it runs here just now. */
  public Optional<SiteHandle> site(String name) {
    return stations.find(name).map(ServedSite::handle);
  }

  /** The sites that run here just now. */
  public List<SiteHandle> sites() {
    return stations.all().stream().map(ServedSite::handle).toList();
  }

  /** The broker that was given, or the embedded one with the port that it bound. */
  public BrokerAddress broker() {
    return broker;
  }

  /** Where the page, the API and the metrics are, such as {@code http://127.0.0.1:8420}. */
  public URI url() {
    return http.url();
  }

  /** Reloads each site's file in turn, and logs what only a caller of the API would be told. */
  public void reload() {
    stations
        .running()
        .forEach(
            station -> {
              String site = station.name();
              Listing.Result result = station.listing().reload();
              if (result instanceof Listing.Changed changed) {
                changed.warnings().forEach(warning -> LOG.warn("{}: {}", site, warning));
              } else if (result instanceof Listing.Unfit unfit) {
                // The decision has given the first.
                unfit.problems().stream()
                    .skip(1)
                    .forEach(problem -> LOG.warn("{}: {}", site, problem));
              }
            });
  }

  /** The HTTP routes, such as {@code GET /api/v1/sites/{site}}. */
  public List<String> routes() {
    return http.routes();
  }

  /** Stops planning, sends what is queued, marks each site offline, and frees the ports. */
  @Override
  public synchronized void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  private Database open(DataLocation data, boolean shared) {
    Database database = Database.open(data);
    stops.push(database::close);
    if (shared) {
      database.share(names);
    } else {
      database.reserve(names);
    }
    metrics.watchStore(database::sizeBytes, database::failures);
    metrics.readiness().watch(Fault.STORE, database::problem);
    return database;
  }

  private Broker embedBroker(DaemonOptions options, @Nullable Database database) {
    EmbeddedBroker embedded =
        EmbeddedBroker.start(
            options.mqttPort(), options.access().mqtt(), this::denied, this::checkSite);
    stops.push(embedded::close);
    return database == null
        ? new Broker(embedded.address())
        : embedded.holdingAcknowledgements(
            names.stream()
                .map(name -> Station.clientId(database.id(), name))
                .collect(Collectors.toSet()));
  }

  private void denied(Denial reason, String sentence) {
    metrics.access().count(reason);
    complaints.add(reason.name(), () -> sentence);
  }

  private void watchCertificates(DaemonOptions options) {
    metrics.access().watchCertificate("http", options.access().http().tls());
    metrics.access().watchCertificate(options.broker() == null ? "mqtt" : "broker", broker.tls());
  }

  /**
   * At our own broker, another site's name is a mistake. At a shared one it is not ours to hear.
   */
  private void checkSite(String published) {
    if (Topic.parse(published) instanceof Decoded.Valid<Topic> topic
        && topic.value().kind().isUplink()
        && !names.contains(topic.value().site())) {
      metrics.unknownSite();
      complaints.add(
          "unknown site",
          () ->
              "Dropped a message for the site %.256s. This daemon runs %s."
                  .formatted(topic.value().site(), String.join(", ", names)));
    }
  }

  /** Nothing here is serialized, and Pekko would load all of the cluster's serializers at once. */
  private static Config localConfig() {
    return ConfigFactory.parseString("pekko.library-extensions = []")
        .withFallback(ConfigFactory.load());
  }

  private static void terminate(ActorSystem<?> system) {
    system.terminate();
    system
        .getWhenTerminated()
        .toCompletableFuture()
        .copy()
        .completeOnTimeout(Done.done(), STOP_SECONDS, TimeUnit.SECONDS)
        .join();
  }
}
