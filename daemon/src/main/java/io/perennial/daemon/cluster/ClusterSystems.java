package io.perennial.daemon.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.security.Tls;
import io.perennial.daemon.store.Seat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.remote.artery.tcp.SSLEngineProviderSetup;

/**
 * Starts and stops the actor system through which a member speaks to the others. It is not that of
 * the sites and HTTP: busy sites then delay no heartbeat, and it can be replaced while the daemon
 * lives.
 */
final class ClusterSystems {
  private static final String ARTERY = "pekko.remote.artery.";

  /** A founder asks the seeds for so long first, in case they run the sites from another store. */
  private static final String ASKING = "5s";

  /** A seed that has said so once must not be taken for gone because one answer is late. */
  private static final String ASKING_WARILY = "60s";

  /** One that only joins asks again after so long. */
  private static final String ASKING_AGAIN = "2s";

  private ClusterSystems() {}

  /**
   * Tries the port. Pekko would say no more than that it failed, and leave threads behind.
   *
   * @throws Refusal if it cannot be had
   */
  static void checkPort(MemberAddress listen) {
    try {
      new ServerSocket(listen.port(), 1, InetAddress.getByName(listen.host())).close();
    } catch (IOException e) {
      throw Refusal.unavailable(
          "Cannot listen for the cluster on %s (%s). Give a free port of this machine as --cluster-address."
              .formatted(listen, e.getMessage()));
    }
  }

  static ActorSystem start(ClusterOptions options, Seat seat, SiteHost host, boolean wary) {
    String founding = wary ? ASKING_WARILY : ASKING;
    Tls tls = options.tls();
    Config given =
        ConfigFactory.parseMap(
            Map.<String, Object>ofEntries(
                Map.entry(ARTERY + "transport", tls == null ? "tcp" : "tls-tcp"),
                Map.entry(ARTERY + "canonical.hostname", options.self().host()),
                Map.entry(ARTERY + "canonical.port", options.self().port()),
                Map.entry(ARTERY + "bind.hostname", options.listen().host()),
                Map.entry(ARTERY + "bind.port", options.listen().port()),
                Map.entry("pekko.cluster.roles", Roles.of(seat.id(), host.names())),
                Map.entry(
                    "pekko.cluster.seed-node-timeout", seat.isFounder() ? founding : ASKING_AGAIN),
                Map.entry(SameCluster.KEY, SameCluster.identity(seat.cluster(), host.settings()))));
    // System properties come first, so that an operator can change the timings.
    Config config =
        ConfigFactory.load(
            given
                .withFallback(ConfigFactory.parseResources(ClusterSystems.class, "cluster.conf"))
                .withFallback(ConfigFactory.defaultApplication()));
    ActorSystemSetup setup = ActorSystemSetup.create(BootstrapSetup.create(config));
    if (tls != null) {
      setup = setup.withSetup(SSLEngineProviderSetup.create(unused -> new MutualTls(tls)));
    }
    return ActorSystem.create(MemberAddress.SYSTEM, setup);
  }

  /** Leaves the cluster in good order, which moves the shards first. */
  static void leave(ActorSystem system, Duration patience) {
    endsWithin(
        patience, CoordinatedShutdown.get(system).runAll(CoordinatedShutdown.unknownReason()));
  }

  /**
   * Stops a system, by force if need be. Pekko gives up the port only when all its links have
   * closed, and a member that wakes from a freeze can have one that never does.
   */
  static void stop(ActorSystem system, Duration patience) {
    system.terminate();
    if (!endsWithin(patience, system.getWhenTerminated())) {
      // The sockets belong to its children.
      system.stop(((ExtendedActorSystem) system).systemGuardian());
      endsWithin(patience, system.getWhenTerminated());
    }
  }

  private static boolean endsWithin(Duration patience, CompletionStage<?> stage) {
    return stage
        .handle((done, failure) -> true)
        .toCompletableFuture()
        .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
