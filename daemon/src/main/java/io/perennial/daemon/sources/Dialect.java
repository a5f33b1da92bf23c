package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.perennial.daemon.wire.AnyJson;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Unpacks one format's messages into JSON that a {@link Mapping} can read. It may keep state. */
interface Dialect {
  /** Room for a Sparkplug birth or a SmartMesh snapshot of a large site. */
  int MAX_BYTES = 1 << 20;

  /**
   * A message as it came.
   *
   * @param node the id in its topic
   * @param received may stand still, or be unset, in a log that has no times of arrival
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
  record Envelope(
      String topic, @Nullable String node, byte[] payload, Instant received, boolean retained) {}

  /** What a message says of a node's life. */
  enum Proof {
    ALIVE,
    NONE,
    GONE
  }

  /** What a message says of one node. The id and the time serve where the mapping finds none. */
  record Document(JsonNode json, @Nullable String node, @Nullable Instant time, Proof proof) {
    static Decoded<Document> of(
        JsonNode json, @Nullable String node, @Nullable Instant time, Proof proof) {
      return new Decoded.Valid<>(new Document(json, node, time, proof));
    }

    static Decoded<Document> gone(String node) {
      return of(JsonNodeFactory.instance.objectNode(), node, null, Proof.GONE);
    }
  }

  /** Gives at least one result. The payload is neither empty nor over {@link #MAX_BYTES}. */
  List<Decoded<Document>> unpack(Envelope message);

  /** Tells of each device that has changed since the last call; the first time, of all. */
  default void takeChanges(BiConsumer<String, @Nullable DeviceMemory> to) {}

  /** Takes back what {@link #takeChanges} told. */
  default void recall(String device, DeviceMemory memory) {}

  static Dialect of(Source source) {
    return switch (source.format()) {
      case JSON -> message -> List.of(plain(message));
      case ZIGBEE2MQTT -> new Zigbee2Mqtt();
      case SENML -> new SenMl();
      case SMARTMESH -> new SmartMesh();
      case SPARKPLUG -> new Sparkplug(source.mapping()::reads);
    };
  }

  /** Any JSON value, even a bare number, as it is. */
  static Decoded<Document> plain(Envelope message) {
    return AnyJson.decode(message.payload())
        .then(json -> Document.of(json, message.node(), null, Proof.ALIVE));
  }

  static <T> Decoded<T> notAnUplink() {
    return new Decoded.Rejected<>(Rejection.NOT_AN_UPLINK, "No node sent it.");
  }

  static <T> Decoded<T> cached() {
    return new Decoded.Rejected<>(Rejection.CACHED, "It repeats an earlier message.");
  }
}
