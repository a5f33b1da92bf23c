package io.perennial.daemon.cluster;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.perennial.daemon.Refusal;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.cluster.Cluster;
import org.junit.jupiter.api.Test;

class ClusterSystemsTest {
  private static final String ON_A_FREE_PORT =
      "pekko.remote.artery.canonical {hostname = \"127.0.0.1\", port = 0}";

  /** Stands in for a link that never closes: Pekko waits for either before it unbinds. */
  private static final class Stubborn extends AbstractActor {
    private final Semaphore mayStop;

    Stubborn(Semaphore mayStop) {
      this.mayStop = mayStop;
    }

    @Override
    public Receive createReceive() {
      return emptyBehavior();
    }

    @Override
    public void postStop() {
      mayStop.acquireUninterruptibly();
    }
  }

  @Test
  void aSystemThatWillNotStopStillGivesUpItsPort() {
    ActorSystem system =
        ActorSystem.create(
            MemberAddress.SYSTEM,
            ConfigFactory.parseString(ON_A_FREE_PORT)
                .withFallback(ConfigFactory.parseResources(ClusterSystems.class, "cluster.conf"))
                .withFallback(ConfigFactory.load()));
    MemberAddress address =
        MemberAddress.parse("The test", Directory.nameOf(Cluster.get(system).selfAddress()));
    Semaphore mayStop = new Semaphore(0);
    system.actorOf(Props.create(Stubborn.class, () -> new Stubborn(mayStop)));
    try {
      assertThatThrownBy(() -> ClusterSystems.checkPort(address)).isInstanceOf(Refusal.class);

      ClusterSystems.stop(system, Duration.ZERO);

      eventually(
          () -> assertThatCode(() -> ClusterSystems.checkPort(address)).doesNotThrowAnyException());
    } finally {
      mayStop.release();
    }
  }
}
