package io.perennial.daemon.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertySet;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertyValue;
import org.junit.jupiter.api.Test;

class SparkplugTest {
  private static final String EDGE = "spBv1.0/plant/%s/gw";
  private static final String PUMP = EDGE + "/pump";

  private final Tap tap = Tap.of("sparkplug");

  @Test
  void aliasesTakeNameTypeAndUnitFromTheBirth() {
    Metric.Builder cold =
        Metric.newBuilder().setName("Temperature").setAlias(2).setDatatype(DataType.Int8_VALUE);

    assertThat(send(PUMP, "DBIRTH", battery("%", 1).setIntValue(4), cold.setIntValue(3)))
        .isEqualTo("plant/gw/pump 4%");
    assertThat(send(PUMP, "DDATA", alias(1).setIntValue(3), alias(2).setIntValue(0xFB), alias(9)))
        .isEqualTo("plant/gw/pump 3%");
    assertThat(tap.report().temperatureCelsius()).isEqualTo(-5);
    assertThat(tap.report().time()).isEqualTo(Tap.NOON);
  }

  @Test
  void dataWithoutItsBirthProvesOnlyLife() {
    assertThat(send(EDGE, "NDATA", alias(1).setFloatValue(3.3f)))
        .isEqualTo("unknown-alias; plant/gw no level");
    assertThat(send(EDGE, "NDATA", Metric.newBuilder().setName("vbat").setFloatValue(3.3f)))
        .isEqualTo("plant/gw 3.3 V");
  }

  @Test
  void aNewSessionOutdatesTheAliasesOfItsDevices() {
    send(PUMP, "DBIRTH", battery("V", 1).setFloatValue(3.3f));
    send(EDGE, "NBIRTH", session(1));

    assertThat(send(PUMP, "DDATA", alias(1).setFloatValue(0.2f))).startsWith("unknown-alias");
  }

  @Test
  void anEdgeNodesDeathTakesItsDevicesButAnOldWillTakesNothing() {
    send(EDGE, "NBIRTH", session(5));
    send(PUMP, "DBIRTH");
    send("spBv1.0/plant/%s/gw2", "NBIRTH", session(5));

    assertThat(send(EDGE, "NDEATH", session(4))).isEqualTo("cached");
    assertThat(send(PUMP, "DDEATH")).isEqualTo("plant/gw/pump gone");
    assertThat(send(EDGE, "NDEATH", session(5))).isEqualTo("plant/gw gone; plant/gw/pump gone");
  }

  @Test
  void nullBadAndHistoricalValuesAreNotTheLevelNow() {
    send(EDGE, "NBIRTH", battery("V", 1).setFloatValue(3.3f));
    PropertySet bad = property("Quality", PropertyValue.newBuilder().setIntValue(0));

    assertThat(send(EDGE, "NDATA", alias(1).setIsNull(true))).isEqualTo("plant/gw no level");
    assertThat(send(EDGE, "NDATA", alias(1).setFloatValue(1).setProperties(bad)))
        .isEqualTo("plant/gw no level");
    assertThat(
            send(
                EDGE,
                "NDATA",
                alias(1).setFloatValue(3.1f),
                alias(1).setFloatValue(3.2f).setIsHistorical(true).setTimestamp(1798800000000L)))
        .isEqualTo("plant/gw 3.2 V replayed; plant/gw 3.1 V");
  }

  @Test
  void manyThermometersDoNotHideTheBattery() {
    Stream<Metric.Builder> zones =
        IntStream.range(2, 50).mapToObj(i -> alias(i).setName(i + "/Temperature"));
    Stream<Metric.Builder> cell = Stream.of(battery("V", 1));
    send(EDGE, "NBIRTH", Stream.concat(zones, cell).toArray(Metric.Builder[]::new));

    assertThat(send(EDGE, "NDATA", alias(1).setFloatValue(3))).isEqualTo("plant/gw 3 V");
  }

  @Test
  void commandsAndHostsAreNoNodes() {
    assertThat(send(EDGE, "NCMD")).isEqualTo("not-an-uplink");
    assertThat(tap.send("spBv1.0/STATE/scada", "{'online': true}")).isEqualTo("not-an-uplink");
    assertThat(tap.send(EDGE.formatted("NDATA"), "{'metrics': []}")).isEqualTo("malformed");
  }

  static byte[] payload(Metric.Builder... metrics) {
    Payload.Builder payload = Payload.newBuilder().setTimestamp(Tap.NOON.toEpochMilli());
    Stream.of(metrics).forEach(payload::addMetrics);
    return payload.build().toByteArray();
  }

  static Metric.Builder battery(String unit, long alias) {
    return alias(alias)
        .setName("Power/Battery Level")
        .setProperties(property("engUnit", PropertyValue.newBuilder().setStringValue(unit)));
  }

  static Metric.Builder session(long number) {
    return Metric.newBuilder().setName("bdSeq").setLongValue(number);
  }

  static Metric.Builder alias(long alias) {
    return Metric.newBuilder().setAlias(alias);
  }

  private static PropertySet property(String key, PropertyValue.Builder value) {
    return PropertySet.newBuilder().addKeys(key).addValues(value).build();
  }

  private String send(String topic, String type, Metric.Builder... metrics) {
    return tap.send(topic.formatted(type), payload(metrics), false);
  }
}
