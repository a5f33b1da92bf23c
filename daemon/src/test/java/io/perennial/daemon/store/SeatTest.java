package io.perennial.daemon.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Postgres;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SeatTest {
  private final DataLocation location = DataLocation.parse(Postgres.shared().newUrl());
  private final Database database = Database.open(location);

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void onlyTheFirstFoundsACluster() {
    Seat first = database.takeSeat("a:1");
    Seat second = database.takeSeat("b:1");

    assertThat(first.isFounder()).isTrue();
    assertThat(second.isFounder()).isFalse();
    assertThat(second.cluster()).isEqualTo(first.cluster());
    assertThat(second.others()).containsExactly("a:1");
  }

  @Test
  void anExpelledMemberCanNeitherClaimNorExpel() {
    Seat survivor = database.takeSeat("a:1");
    Seat frozen = database.takeSeat("b:1");
    survivor.expel(frozen.id());
    SiteStore held = survivor.claim("s");

    assertThatThrownBy(() -> frozen.claim("s")).isInstanceOf(Fenced.class);
    frozen.expel(survivor.id());

    held.checkFence();
    assertThat(survivor.renew()).isTrue();
    assertThat(frozen.renew()).isFalse();
  }

  @Test
  void oneThatWaitsToJoinDoesNotKeepAClusterAlive() {
    Seat founder = database.takeSeat("a:1");
    Seat waiting = database.takeSeat("b:1");
    founder.vacate();

    assertThat(waiting.isClusterAlive()).isFalse();
    Seat next = database.takeSeat("c:1");
    assertThat(next.isFounder()).isTrue();
    assertThat(next.cluster()).isNotEqualTo(founder.cluster());
    assertThat(waiting.renew()).isFalse();
  }

  @Test
  void membersShareSitesThatALoneDaemonIsThenRefused() {
    database.share(List.of("s"));
    database.takeSeat("a:1").claim("s");
    try (Database member = Database.open(location);
        Database lone = Database.open(location)) {
      member.share(List.of("s"));
      assertThatThrownBy(() -> lone.reserve(List.of("s")))
          .hasMessageContaining("the cluster's member a:1");
    }
  }
}
