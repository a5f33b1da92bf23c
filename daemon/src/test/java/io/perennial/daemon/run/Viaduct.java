package io.perennial.daemon.run;

import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.simulator.Incident;
import io.perennial.simulator.Scenario;
import io.perennial.simulator.SyntheticWeather;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An invented site that is never left in peace: half solar, half on small batteries. */
final class Viaduct {
  static final String NAME = "viaduct";
  static final int NODES = 24;
  static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

  private static final int LATITUDE_DEGREES = 48;
  private static final int ROWS = 3;
  private static final long SEED = 1;

  private Viaduct() {}

  /** The site file, with a node that is listed only for a while. */
  static String file(Duration reportInterval, String visitor) {
    StringBuilder nodes = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int k = 0; k < NODES; k++) {
      String store = k % 2 == 0 ? "capacity_j: 200, panel_m2: 3.0e-6" : "capacity_j: 3000";
      nodes.append("  - {id: n%s, %s, group: span-%s}\n".formatted(k, store, k / ROWS));
      for (int row = 0; row < (k < ROWS ? 1 : ROWS); row++) {
        String to = k < ROWS ? "gw" : "n" + ((k / ROWS - 1) * ROWS + row);
        links.append(
            "  - {from: n%s, to: %s, delivery: 0.%s}\n".formatted(k, to, 7 + (k + row) % 3));
      }
    }
    return """
        version: 1
        site: %s
        latitude_deg: %s
        cycle: {period_s: 60, max_period_s: 600}
        radio: {kind: per-packet, tx_j: 1.635e-4, rx_j: 9.78e-5}
        report_s: %s
        defaults: {idle_w: 1.5e-5, sense_j: 2.0e-4}
        nodes:
          - {id: gw, role: sink}
          - {id: %s, capacity_j: 3000}
        %slinks:
        %s"""
        .formatted(NAME, LATITUDE_DEGREES, reportInterval.toSeconds(), visitor, nodes, links);
  }

  /** Each fortnight one node fails or leaves until it is repaired, and another takes a record. */
  static Scenario scenario(Site site, Duration reportInterval, Duration span) {
    Random random = new Random(SEED);
    List<Incident> incidents = new ArrayList<>();
    for (int turn = 1; turn * 14L < span.toDays(); turn++) {
      Duration time = Duration.ofDays(turn * 14L);
      NodeId node = new NodeId("n" + turn % NODES);
      incidents.add(
          new Incident(
              node, random.nextBoolean() ? Incident.Kind.FAIL : Incident.Kind.LEAVE, time));
      incidents.add(new Incident(node, Incident.Kind.REPLACE_BATTERY, time.plusDays(9)));
      incidents.add(
          new Incident(
              new NodeId("n" + random.nextInt(NODES)),
              new Incident.Burst(20_000),
              time.plusDays(3)));
    }
    Site standing =
        site.withNodes(site.nodes().stream().filter(node -> !isVisitor(node.id())).toList());
    return new Scenario(
        standing,
        START,
        reportInterval,
        SEED,
        incidents,
        SyntheticWeather.year(LATITUDE_DEGREES, SEED));
  }

  static String visitor(long number) {
    return "visitor-" + number;
  }

  static boolean isVisitor(NodeId node) {
    return node.value().startsWith("visitor-");
  }
}
