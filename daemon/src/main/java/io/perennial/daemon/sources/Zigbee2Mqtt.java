package io.perennial.daemon.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.wire.AnyJson;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import io.perennial.daemon.wire.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sorts Zigbee2MQTT's topics, and tells a device's own messages from the bridge's cache.
 *
 * <p>The bridge publishes every cached state when it starts, without the retain flag. With {@code
 * last_seen} switched on, the test for these is exact. Without it, it is a heuristic: a device's
 * first state just after a start is cached, and so is an unchanged one while it is offline.
 */
final class Zigbee2Mqtt implements Dialect {
  private static final class Device {
    @Nullable Instant lastSeen;
    int stateHash;
    long bridgeStarts;
    boolean offline;
  }

  private static final String AVAILABILITY = "/availability";
  private static final Pattern NO_DEVICE = Pattern.compile("bridge/.*|.*/[gs]et(/[^/]*)?");
  private static final Duration START_UP = Duration.ofMinutes(1);

  /** Allows for the clocks of two hosts, and for a queue between them. */
  private static final Duration FRESH = Duration.ofMinutes(10);

  private final Recent<String, Device> devices = new Recent<>();
  private long bridgeStarts;
  private Instant bridgeStarted = Instant.MIN;

  @Override
  public List<Decoded<Document>> unpack(Envelope message) {
    String name = Objects.requireNonNullElse(message.node(), "");
    if (name.equals("bridge/state") && !message.retained() && says(message, "online")) {
      bridgeStarts++;
      bridgeStarted = message.received();
    }
    if (name.length() > Topic.MAX_ID_CHARS + AVAILABILITY.length()) {
      return List.of(new Decoded.Rejected<>(Rejection.BAD_TOPIC, "The name is too long."));
    }
    if (name.isEmpty() || NO_DEVICE.matcher(name).matches()) {
      return List.of(Dialect.notAnUplink());
    }
    if (name.endsWith(AVAILABILITY)) {
      String device = name.substring(0, name.length() - AVAILABILITY.length());
      return List.of(availability(device, says(message, "offline")));
    }
    // The bridge can also publish each attribute and action by itself, below the device's topic.
    if (!new String(message.payload(), UTF_8).stripLeading().startsWith("{")) {
      return List.of(Dialect.notAnUplink());
    }
    return List.of(AnyJson.decode(message.payload()).then(json -> state(name, json, message)));
  }

  @Override
  public void takeChanges(BiConsumer<String, @Nullable DeviceMemory> to) {
    devices.takeChanges(
        one -> new DeviceMemory.LastState(one.lastSeen, one.stateHash, one.offline), to);
  }

  @Override
  public void recall(String name, DeviceMemory memory) {
    if (memory instanceof DeviceMemory.LastState state) {
      Device device = devices.get(name, Device::new);
      device.lastSeen = state.seen();
      device.stateHash = state.hash();
      device.offline = state.offline();
    }
  }

  /** "Online" proves nothing: the bridge says it of a battery device for 25 hours of silence. */
  private Decoded<Document> availability(String name, boolean offline) {
    devices.get(name, Device::new).offline = offline;
    return offline ? Document.gone(name) : Dialect.notAnUplink();
  }

  private Decoded<Document> state(String name, JsonNode json, Envelope message) {
    Device device = devices.get(name, Device::new);
    Instant seen = Values.time(json.get("last_seen"));
    Instant seenBefore = device.lastSeen;
    int stateHash = ((ObjectNode) json).without(List.of("linkquality", "last_seen")).hashCode();
    boolean unchanged = stateHash == device.stateHash;
    boolean startingUp =
        device.bridgeStarts < bridgeStarts
            && message.received().isBefore(bridgeStarted.plus(START_UP));
    device.stateHash = stateHash;
    device.bridgeStarts = bridgeStarts;
    if (seen != null && seen.equals(seenBefore) && unchanged) {
      return Dialect.cached();
    }
    boolean cached;
    if (seen == null) {
      cached = startingUp || (device.offline && unchanged);
    } else if (seenBefore == null) {
      cached = startingUp || seen.plus(FRESH).isBefore(message.received());
    } else {
      cached = !seen.isAfter(seenBefore);
    }
    device.lastSeen = cached && seenBefore != null ? seenBefore : seen;
    device.offline &= cached || message.retained();
    return Document.of(json, name, seen, cached ? Proof.NONE : Proof.ALIVE);
  }

  /** Reads {@code {"state": "online"}}, and the bare word of versions before 2.0. */
  private static boolean says(Envelope message, String state) {
    return AnyJson.decode(message.payload()) instanceof Decoded.Valid<JsonNode> json
        ? json.value().path("state").asText().equals(state)
        : new String(message.payload(), UTF_8).strip().equals(state);
  }
}
