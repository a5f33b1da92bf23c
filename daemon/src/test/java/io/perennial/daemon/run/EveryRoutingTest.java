package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Listener;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.planning.Appraisal;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryRoutingTest {
  private static final String ROOT = "perennial/v1/s/";
  private static final String SCHEDULE = ROOT + "leaf/schedule";

  @ParameterizedTest
  @EnumSource
  void pushesSchedulesAndRoutesAroundARelayThatLeaves(Policies.Routing routing) throws Exception {
    Site site = Diamond.named("s").withPolicies(Policies.DEFAULT.withRouting(routing));
    try (Daemon daemon = DaemonTest.embedding(new Settings(ClockMode.WALL, false), site);
        Listener gateway = new Listener(daemon.broker(), SCHEDULE)) {
      DaemonTest.ready(daemon);
      eventually(() -> assertThat(gateway.latest()).containsKey(SCHEDULE));
      String used = parents(gateway).get(0);
      gateway.publish(ROOT + used + "/event", "{\"type\": \"leaving\"}");

      eventually(() -> assertThat(parents(gateway)).containsExactly(used.equals("a") ? "b" : "a"));
      Snapshot now = new Snapshot(site, Set.of(new NodeId(used)), List.of());
      eventually(
          () -> {
            Plan plan = daemon.sites().get(0).view().adopted();
            assertThat(Planner.appraise(now, plan)).isInstanceOf(Appraisal.Sound.class);
          });
    }
  }

  private static List<String> parents(Listener gateway) throws IOException {
    return new ObjectMapper()
        .readTree(gateway.latest().get(SCHEDULE))
        .get("parents")
        .findValuesAsText("id");
  }
}
