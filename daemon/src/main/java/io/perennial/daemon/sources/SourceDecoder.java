package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.perennial.daemon.sources.BatteryReader.Reading;
import io.perennial.daemon.sources.DeviceMemory.Habits;
import io.perennial.daemon.sources.Dialect.Document;
import io.perennial.daemon.sources.Dialect.Envelope;
import io.perennial.daemon.sources.Dialect.Proof;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Event;
import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns one source's messages into reports and events, by way of its dialect and its mapping. */
final class SourceDecoder {
  private static final class Device {
    final BatteryReader battery = new BatteryReader();
    final Deque<Integer> recentIds = new ArrayDeque<>(0);
    @Nullable Instant lastTime;
  }

  private static final int IDS_KEPT = 16;

  /** A level measured this soon before its message belongs to it. */
  private static final Duration SAME_MESSAGE = Duration.ofMinutes(1);

  /** Beyond these lie the values with which sensors say that they are not there, such as 327.67. */
  private static final double COLDEST_CELSIUS = -90;

  private static final double HOTTEST_CELSIUS = 125;

  private final Source source;
  private final Mapping mapping;
  private final Dialect dialect;
  private final Predicate<NodeId> hasCurve;
  private final Recent<NodeId, Device> devices = new Recent<>();

  /** These two tell a source from another across restarts, wherever the file lists it. */
  private final String id;

  private final int probes;

  SourceDecoder(Source source, Predicate<NodeId> hasCurve) {
    this.source = source;
    this.mapping = source.mapping();
    this.dialect = Dialect.of(source);
    this.hasCurve = hasCurve;
    id = source.format() + "-" + Integer.toHexString(source.filters().hashCode());
    probes = mapping.battery().toString().hashCode();
  }

  List<TopicPattern> topics() {
    return source.topics();
  }

  List<Decoded<Heard>> decode(Envelope message) {
    if (message.payload().length == 0) {
      return List.of(new Decoded.Empty<>());
    }
    if (message.payload().length > Dialect.MAX_BYTES) {
      return List.of(
          new Decoded.Rejected<>(
              Rejection.OVERSIZED,
              "The payload is over the limit of " + Dialect.MAX_BYTES + " bytes."));
    }
    List<Decoded<Heard>> results = new ArrayList<>();
    for (Decoded<Document> unpacked : dialect.unpack(message)) {
      results.addAll(unpacked.thenEach(document -> read(document, message.retained())));
    }
    return results;
  }

  void takeChanges(Consumer<Decoder.Known> to) {
    devices.takeChanges(
        one -> new Habits(List.copyOf(one.recentIds), one.lastTime, probes, one.battery.memory()),
        (device, memory) -> to.accept(new Decoder.Known(id, device, memory)));
    dialect.takeChanges(
        (device, memory) -> to.accept(new Decoder.Known(id + "-dialect", device, memory)));
  }

  /** Ignores what another source knew. */
  void recall(Decoder.Known known) {
    DeviceMemory memory = known.memory();
    if (known.source().equals(id) && memory instanceof Habits habits) {
      Device device = devices.get(new NodeId(known.device()), Device::new);
      device.recentIds.addAll(habits.recentIds());
      device.lastTime = habits.lastTime();
      if (habits.probes() == probes) {
        device.battery.recall(habits.battery());
      }
    } else if (known.source().equals(id + "-dialect") && memory != null) {
      dialect.recall(known.device(), memory);
    }
  }

  private List<Decoded<Heard>> read(Document document, boolean retained) {
    JsonNode json = document.json();
    boolean gone = document.proof() == Proof.GONE || mapping.leaving().holdsIn(json);
    if (!gone && (!mapping.only().admits(json) || mapping.ignore().holdsIn(json))) {
      return List.of(Dialect.notAnUplink());
    }
    JsonNode named = FieldPath.first(mapping.node(), json);
    NodeId node =
        mapping.idStyle().apply(named == null ? TextNode.valueOf(document.node()) : named);
    if (node == null) {
      return List.of(unnamed());
    }
    Instant stated = Values.time(FieldPath.first(mapping.time(), json));
    Instant time = stated == null ? document.time() : stated;
    boolean replayed = retained || document.proof() == Proof.NONE;
    if (gone) {
      return List.of(heard(new Event(node, Event.Kind.LEAVING, time), replayed));
    }
    Device device = devices.get(node, Device::new);
    return isCopy(device, json)
        ? List.of(Dialect.cached())
        : reports(device, node, json, time, replayed);
  }

  private List<Decoded<Heard>> reports(
      Device device, NodeId node, JsonNode json, @Nullable Instant time, boolean replayed) {
    List<Decoded<Heard>> results = new ArrayList<>();
    Decoded<Reading> battery = device.battery.read(mapping.battery(), json, hasCurve.test(node));
    if (battery instanceof Decoded.Rejected<Reading> rejected) {
      results.add(
          new Decoded.Rejected<>(
              rejected.reason(), rejected.detail() + " The rest of the message is used."));
    }
    Reading reading =
        battery instanceof Decoded.Valid<Reading> valid ? valid.value() : Reading.NONE;
    Level level = reading.level();
    if (isOlder(reading.measured(), time, device.lastTime)) {
      Report earlier =
          new Report(
              node, level, null, null, reading.measured(), null, null, List.of(), null, null);
      results.add(heard(earlier, true));
      level = Reading.NONE.level();
    }
    device.lastTime = time;
    Mapping.Neighbours links = mapping.neighbours();
    List<Report.Neighbour> neighbours =
        links == null ? List.of() : links.in(json, mapping.idStyle());
    Report report =
        new Report(
            node, level, counter(json), null, time, null, null, neighbours, celsius(json), null);
    results.add(heard(report, replayed));
    return results;
  }

  /**
   * Whether a level needs a report of its own. One from before the previous message would be
   * dropped as old, although it is the newest there is, so it is taken late instead.
   */
  private static boolean isOlder(
      @Nullable Instant measured, @Nullable Instant sent, @Nullable Instant previous) {
    return measured != null
        && sent != null
        && measured.plus(SAME_MESSAGE).isBefore(sent)
        && (previous == null || measured.isAfter(previous));
  }

  /** In a mesh, every gateway that hears a packet publishes it. */
  private boolean isCopy(Device device, JsonNode json) {
    JsonNode id = FieldPath.first(mapping.messageId(), json);
    if (id == null || id.asText().equals("0")) {
      return false;
    }
    int hash = id.toString().hashCode();
    if (device.recentIds.contains(hash)) {
      return true;
    }
    if (device.recentIds.size() == IDS_KEPT) {
      device.recentIds.removeFirst();
    }
    device.recentIds.addLast(hash);
    return false;
  }

  private @Nullable Long counter(JsonNode json) {
    JsonNode counter = FieldPath.first(mapping.counter(), json);
    return counter == null && mapping.counterOmitsZero() ? Long.valueOf(0) : Values.count(counter);
  }

  private @Nullable Double celsius(JsonNode json) {
    return mapping.temperature().stream()
        .flatMap(probe -> probe.find(json, Vocabulary.TEMPERATURE).stream())
        .flatMap(found -> unit(found).map(unit -> unit.toStandard(found.number())).stream())
        .filter(celsius -> celsius >= COLDEST_CELSIUS && celsius <= HOTTEST_CELSIUS)
        .findFirst()
        .orElse(null);
  }

  private static Optional<Unit> unit(Probe.Found temperature) {
    if (temperature.unit().isEmpty()) {
      boolean fahrenheit = temperature.hint() == Vocabulary.Hint.FAHRENHEIT;
      return Optional.of(fahrenheit ? Unit.FAHRENHEIT : Unit.CELSIUS);
    }
    return Unit.spelt(temperature.unit()).filter(Unit::isTemperature);
  }

  private Decoded<Heard> unnamed() {
    String where = mapping.node().isEmpty() ? "" : " in " + mapping.node().get(0);
    return new Decoded.Rejected<>(
        Rejection.INVALID_VALUE,
        "The message has no id of 1 to %d characters%s. Check the source's node, or put {node} in its topic."
            .formatted(Topic.MAX_ID_CHARS, where));
  }

  private static Decoded<Heard> heard(Uplink uplink, boolean replayed) {
    return new Decoded.Valid<>(new Heard(uplink, replayed));
  }
}
