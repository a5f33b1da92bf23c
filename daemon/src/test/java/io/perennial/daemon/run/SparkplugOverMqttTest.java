package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.store.Backend;
import java.nio.file.Path;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkplugOverMqttTest {
  private static final String SITE =
      """
      site: farm
      sources: [sparkplug]
      discovery: {max_nodes: 10}
      defaults: {capacity_j: 2000, idle_w: 2e-5}
      """;

  @Test
  void aDeviceIsBornReportsByAliasAndDiesWithItsEdgeNode(@TempDir Path folder) throws Exception {
    Metric.Builder energy = Metric.newBuilder().setAlias(7);
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener edge = new Listener(broker.address(), "perennial/#");
        Watcher farm = new Watcher(folder, SITE, broker.address(), true)) {
      edge.publish(
          "spBv1.0/plant/DBIRTH/gw/pump",
          payload(energy.clone().setName("energy_j").setDoubleValue(1500)));
      edge.publish("spBv1.0/plant/DDATA/gw/pump", payload(energy.setDoubleValue(1400)));
      farm.awaitAccepted(2);
      farm.awaitState("plant/gw/pump", "alive");
      assertThat(farm.node("plant/gw/pump").get("energy_j").asDouble()).isEqualTo(1400);

      edge.publish("spBv1.0/plant/NDEATH/gw", payload(Metric.newBuilder().setName("bdSeq")));
      farm.awaitState("plant/gw/pump", "dead");
    }
  }

  @Test
  void aDiscoveredDeviceAndItsAliasesOutliveRestarts(@TempDir Path folder) throws Exception {
    Metric.Builder energy = Metric.newBuilder().setAlias(7);
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener edge = new Listener(broker.address());
        Watcher farm =
            new Watcher(folder, SITE, broker.address(), true, Backend.SQLITE.fresh(folder))) {
      edge.publish(
          "spBv1.0/plant/DBIRTH/gw/pump",
          payload(energy.clone().setName("energy_j").setDoubleValue(1500)));
      farm.awaitAccepted(1);
      farm.close();
      farm.start();
      farm.crash();
      farm.start();
      assertThat(farm.ids()).containsExactly("plant/gw/pump");

      edge.publish("spBv1.0/plant/DDATA/gw/pump", payload(energy.setDoubleValue(1400)));
      eventually(
          () -> assertThat(farm.node("plant/gw/pump").get("energy_j").asDouble()).isEqualTo(1400));
    }
  }

  private static byte[] payload(Metric.Builder metric) {
    return Payload.newBuilder().addMetrics(metric).build().toByteArray();
  }
}
