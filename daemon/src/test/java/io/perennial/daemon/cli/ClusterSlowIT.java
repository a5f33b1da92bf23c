package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three members lose one in each way there is. It prints the figures of docs/cluster.md, for as
 * many sites as {@code -Dcluster.sites} says.
 */
class ClusterSlowIT {
  private static final JsonMapper JSON = new JsonMapper();

  private Fleet fleet;
  private Listener gateway;

  @Test
  void everySiteOutlivesItsMemberAndNeverHasTwo(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    try (Fleet started = new Fleet(folder, Integer.getInteger("cluster.sites", 6));
        Listener listener = new Listener(started.broker.address(), "perennial/v1/+/+/schedule")) {
      fleet = started;
      gateway = listener;
      for (String address : fleet.addresses) {
        fleet.start(address);
      }
      fleet.awaitSharedBy(fleet.addresses);

      anyMemberAnswersForAnySite();
      aDaemonThatWouldOnlyAdviseIsKeptOut();
      aFrozenMemberWakesToNothingAndRejoins(fleet.addresses.get(1));
      aKilledMembersSitesGoOn(fleet.addresses.get(0));
      theLastMemberTakesAllFromOneThatStops(fleet.addresses.get(1), fleet.addresses.get(2));
      noEpochWentBackOrWasUsedTwice();
    }
  }

  private void anyMemberAnswersForAnySite() throws Exception {
    String site = "/api/v1/sites/" + siteOf(fleet.addresses.get(0));
    Web owner = fleet.web(fleet.addresses.get(0));
    Web other = fleet.web(fleet.addresses.get(2));

    assertThat(other.get(site + "/plan").body()).isEqualTo(owner.get(site + "/plan").body());
    assertThat(other.get("/api/v1/sites").json())
        .extracting(summary -> summary.get("site").textValue())
        .isEqualTo(fleet.sites);
    assertThat(other.get("/api/v1/sites/nowhere").status()).isEqualTo(404);
    assertThat(other.get(site + "/nodes/no%2Fbody/history").error()).contains("no/body");

    // Several times what one message between members can hold.
    String large =
        IntStream.rangeClosed(1, 900)
            .mapToObj(
                seq ->
                    "{\"node\":\"leaf\",\"seq\":%d,\"energy_j\":8765}".formatted(seq)
                        + " ".repeat(1_000))
            .collect(Collectors.joining(",", "[", "]"));
    assertThat(other.post(site + "/reports", large).status()).isEqualTo(200);
    assertThat(owner.get(site + "/nodes").body()).contains("8765");
  }

  private void aDaemonThatWouldOnlyAdviseIsKeptOut() throws Exception {
    try (Program adviser = fleet.startWith("--advise")) {
      eventually(() -> assertThat(adviser.log()).contains("the same --data, --clock and --advise"));
      assertThat(adviser.web().get("/readyz").status()).isEqualTo(503);
      assertThat(adviser.log()).doesNotContain("Joined the cluster");
    }
  }

  private void aFrozenMemberWakesToNothingAndRejoins(String address) throws Exception {
    Program frozen = fleet.member(address);
    String site = siteOf(address);
    try (Program mistaken = fleet.startOnAnotherStore(address)) {
      eventually(() -> assertThat(mistaken.log()).contains("belongs to another cluster"));
      frozen.signal("STOP");
      // It wakes to these events in its sockets, and plans for them from what it knew before.
      awaitControl("a freeze", "a");
      // No fence parts two stores, so its seed's silence must not make it found a cluster.
      assertThat(mistaken.log()).doesNotContain("Joined the cluster", "full cluster shutdown");
    }
    awaitControl("no new fault", "b");
    Map<String, Long> epochs = newestEpochs();

    frozen.signal("CONT");
    eventually(
        () ->
            assertThat(frozen.web().scrape().value("perennial_cluster_expulsions_total")).isOne());
    fleet.awaitSharedBy(fleet.addresses);

    assertThat(newestEpochs()).isEqualTo(epochs);
    noEpochWentBackOrWasUsedTwice();
    assertThat(parentsAt(site)).containsExactlyInAnyOrder("c", "d");
    everySiteIsOnline();
  }

  private void aKilledMembersSitesGoOn(String address) throws Exception {
    String site = "/api/v1/sites/" + siteOf(address);
    Web survivor = fleet.web(fleet.addresses.get(2));
    String report = "[{\"node\":\"leaf\",\"seq\":1000,\"energy_j\":8642}]";
    assertThat(survivor.post(site + "/reports", report).status()).isEqualTo(200);

    fleet.member(address).kill();
    awaitControl("a kill", "c");

    fleet.awaitSharedBy(fleet.addresses.subList(1, 3));
    assertThat(survivor.get(site + "/nodes").body()).contains("8642");
  }

  private void theLastMemberTakesAllFromOneThatStops(String leaving, String last) throws Exception {
    String site = siteOf(leaving);
    assertThat(fleet.member(leaving).terminate()).isZero();
    fleet.awaitSharedBy(List.of(last));
    assertThat(fleet.member(leaving).log()).contains(site + ": given up");
    assertThat(fleet.member(last).log()).contains(site + ": runs on this member now.");
    everySiteIsOnline();
    assertThat(fleet.web(last).scrape().value("perennial_cluster_expulsions_total")).isZero();
    assertThat(fleet.member(last).terminate()).isZero();
  }

  /** Two owners would count epochs apart, and so repeat one with other bytes, or go back. */
  private void noEpochWentBackOrWasUsedTwice() throws IOException {
    Map<String, JsonNode> last = new HashMap<>();
    for (Listener.Heard heard : gateway.heard()) {
      JsonNode schedule = JSON.readTree(heard.payload());
      JsonNode before = last.put(heard.topic(), schedule);
      if (before != null && !before.equals(schedule)) {
        assertThat(schedule.required("epoch").asLong())
            .as(heard.topic())
            .isGreaterThan(before.required("epoch").asLong());
      }
    }
  }

  /** A site is under control when it routes round a relay that has just said that it is leaving. */
  private void awaitControl(String fault, String relay) throws IOException {
    for (String site : fleet.sites) {
      eventually(() -> assertThat(parentsAt(site)).contains(relay));
    }
    long began = System.nanoTime();
    for (String site : fleet.sites) {
      gateway.publish("perennial/v1/%s/%s/event".formatted(site, relay), "{\"type\":\"leaving\"}");
    }
    for (String site : fleet.sites) {
      eventually(() -> assertThat(parentsAt(site)).doesNotContain(relay));
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    System.out.printf(
        "After %s, all %d sites had new schedules at the broker in %.1f s.%n",
        fault, fleet.sites.size(), seconds);
    assertThat(seconds).isLessThan(30);
  }

  /** By site. The schedules themselves will not do, as a plan's last ones may be on their way. */
  private Map<String, Long> newestEpochs() throws IOException {
    Map<String, Long> epochs = new HashMap<>();
    for (Map.Entry<String, String> schedule : gateway.latest().entrySet()) {
      long epoch = JSON.readTree(schedule.getValue()).required("epoch").asLong();
      epochs.merge(schedule.getKey().split("/", -1)[2], epoch, Math::max);
    }
    return epochs;
  }

  /** A former owner's will or farewell must not outlast its successor's greeting. */
  private void everySiteIsOnline() {
    try (Listener late = new Listener(fleet.broker.address(), "perennial/v1/+/status")) {
      eventually(
          () ->
              assertThat(late.latest().values())
                  .hasSameSizeAs(fleet.sites)
                  .containsOnly("{\"online\":true}"));
    }
  }

  private List<String> parentsAt(String site) throws IOException {
    String schedule = gateway.latest().get("perennial/v1/" + site + "/leaf/schedule");
    assertThat(schedule).isNotNull();
    return JSON.readTree(schedule).required("parents").findValuesAsText("id");
  }

  private String siteOf(String address) throws Exception {
    return fleet.owners(address).entrySet().stream()
        .filter(site -> address.equals(site.getValue()))
        .findFirst()
        .orElseThrow()
        .getKey();
  }
}
