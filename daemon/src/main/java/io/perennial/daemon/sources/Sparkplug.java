package io.perennial.daemon.sources;

import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.InvalidProtocolBufferException;
import io.perennial.daemon.sources.DeviceMemory.Certificate;
import io.perennial.daemon.sources.DeviceMemory.Declared;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import io.perennial.daemon.wire.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.jspecify.annotations.Nullable;

/**
 * Follows the sessions of Sparkplug B edge nodes, as a listener that sends no commands. An edge
 * node's id is {@code group/edge}, and its devices' ids are {@code group/edge/device}.
 */
final class Sparkplug implements Dialect {
  /**
   * A birth certificate, less the metrics that no report needs.
   *
   * @param session an edge node's {@code bdSeq}
   */
  private record Birth(
      boolean heard,
      @Nullable Long session,
      Map<Long, SparkplugMetric> byAlias,
      Map<String, SparkplugMetric> byName) {
    static final Birth UNHEARD = new Birth(false, null, Map.of(), Map.of());

    static Birth of(Certificate certificate) {
      Birth birth =
          new Birth(certificate.heard(), certificate.session(), new HashMap<>(), new HashMap<>());
      for (Declared one : certificate.metrics()) {
        birth.declare(one.alias(), new SparkplugMetric(one.name(), one.datatype(), one.unit()));
      }
      return birth;
    }

    void declare(@Nullable Long alias, SparkplugMetric metric) {
      byName.put(metric.name(), metric);
      if (alias != null) {
        byAlias.put(alias, metric);
      }
    }

    Certificate certificate() {
      List<Declared> metrics = new ArrayList<>();
      byAlias.forEach((alias, one) -> metrics.add(one.under(alias)));
      byName.values().stream()
          .filter(one -> !byAlias.containsValue(one))
          .forEach(one -> metrics.add(one.under(null)));
      return new Certificate(heard, session, metrics);
    }
  }

  private static final Pattern TOPIC =
      Pattern.compile(
          "spBv1\\.0/(?<group>[^/]+)/(?<owner>[ND])(?<type>BIRTH|DATA|DEATH)"
              + "/(?<edge>[^/]+)(?<device>/[^/]+)?$");
  private static final int MOST_METRICS = 16;

  private final Predicate<String> isWanted;

  /** Sorted, so that an edge node's devices lie together. */
  private final NavigableMap<String, Birth> births = new TreeMap<>();

  private final Set<String> changed = new HashSet<>();

  Sparkplug(Predicate<String> isWanted) {
    this.isWanted = name -> name.length() <= Vocabulary.MAX_NAME_CHARS && isWanted.test(name);
  }

  @Override
  public List<Decoded<Document>> unpack(Envelope message) {
    Matcher topic = TOPIC.matcher(message.topic());
    if (!topic.find()) {
      return List.of(Dialect.notAnUplink());
    }
    String device = Objects.requireNonNullElse(topic.group("device"), "");
    String node = topic.group("group") + "/" + topic.group("edge") + device;
    if (device.isEmpty() != topic.group("owner").equals("N")
        || node.length() > Topic.MAX_ID_CHARS) {
      return List.of(
          new Decoded.Rejected<>(
              Rejection.BAD_TOPIC, "The topic's ids are too long, or do not fit its type."));
    }
    return parse(message.payload())
        .thenEach(
            payload ->
                switch (topic.group("type")) {
                  case "BIRTH" -> birth(node, payload);
                  case "DEATH" -> death(node, payload, message.retained());
                  default -> data(node, payload);
                });
  }

  @Override
  public void takeChanges(BiConsumer<String, @Nullable DeviceMemory> to) {
    changed.forEach(
        node -> to.accept(node, births.getOrDefault(node, Birth.UNHEARD).certificate()));
    changed.clear();
  }

  @Override
  public void recall(String node, DeviceMemory memory) {
    if (memory instanceof Certificate certificate) {
      remember(node, Birth.of(certificate));
    }
  }

  private static Decoded<Payload> parse(byte[] bytes) {
    try {
      Payload payload = Payload.parseFrom(bytes);
      return payload.getUuid().equals("SPBV1.0_COMPRESSED")
          ? new Decoded.Rejected<>(
              Rejection.MALFORMED, "The payload is compressed. Switch that off on the edge node.")
          : new Decoded.Valid<>(payload);
    } catch (InvalidProtocolBufferException e) {
      return new Decoded.Rejected<>(Rejection.MALFORMED, "Not a Sparkplug B payload.");
    }
  }

  private List<Decoded<Document>> birth(String node, Payload payload) {
    Birth birth = new Birth(true, session(payload), new HashMap<>(), new HashMap<>());
    payload.getMetricsList().stream()
        .filter(metric -> isWanted.test(metric.getName()))
        // A plant's many thermometers must not crowd out the battery.
        .sorted(comparing(metric -> Vocabulary.TEMPERATURE.knows(metric.getName())))
        .limit(MOST_METRICS)
        .forEach(
            metric ->
                birth.declare(
                    metric.hasAlias() ? metric.getAlias() : null,
                    SparkplugMetric.declaredBy(metric)));
    // A new session may give the old aliases to other metrics.
    devicesOf(node).replaceAll((device, outdated) -> Birth.UNHEARD);
    changed.addAll(devicesOf(node).keySet());
    remember(node, birth);
    return data(node, payload);
  }

  /** A will is written when its session starts, so its timestamp is not that of the death. */
  private List<Decoded<Document>> death(String node, Payload payload, boolean retained) {
    Long living = births.getOrDefault(node, Birth.UNHEARD).session();
    Long dead = session(payload);
    if (retained || (living != null && dead != null && !living.equals(dead))) {
      return List.of(Dialect.cached());
    }
    return Stream.concat(Stream.of(node), devicesOf(node).keySet().stream())
        .map(Document::gone)
        .toList();
  }

  /** Values that were stored and forwarded come first, each at its own time. */
  private List<Decoded<Document>> data(String node, Payload payload) {
    Birth birth = births.getOrDefault(node, Birth.UNHEARD);
    remember(node, birth);
    ObjectNode current = JsonNodeFactory.instance.objectNode();
    Map<Long, ObjectNode> history = new TreeMap<>();
    for (Metric metric : payload.getMetricsList()) {
      SparkplugMetric declared = declaration(birth, metric);
      if (declared != null && !metric.getIsHistorical()) {
        declared.addTo(current, metric);
      } else if (declared != null && metric.hasTimestamp()) {
        declared.addTo(
            history.computeIfAbsent(metric.getTimestamp(), time -> current.objectNode()), metric);
      }
    }
    List<Decoded<Document>> documents = new ArrayList<>();
    if (!birth.heard() && !payload.getMetricsList().stream().allMatch(Metric::hasName)) {
      documents.add(
          new Decoded.Rejected<>(
              Rejection.UNKNOWN_ALIAS,
              "Its metrics have aliases, and no birth was heard. Ask the edge node for a rebirth."));
    }
    history.forEach(
        (time, values) -> documents.add(Document.of(values, node, time(time), Proof.NONE)));
    documents.add(Document.of(current, node, time(payload.getTimestamp()), Proof.ALIVE));
    return documents;
  }

  private @Nullable SparkplugMetric declaration(Birth birth, Metric metric) {
    if (metric.getName().isEmpty()) {
      return metric.hasAlias() ? birth.byAlias().get(metric.getAlias()) : null;
    }
    return isWanted.test(metric.getName())
        ? birth.byName().getOrDefault(metric.getName(), SparkplugMetric.declaredBy(metric))
        : null;
  }

  private void remember(String node, Birth birth) {
    if (births.size() < Recent.MOST_DEVICES || births.containsKey(node)) {
      if (!birth.equals(births.put(node, birth))) {
        changed.add(node);
      }
    }
  }

  private Map<String, Birth> devicesOf(String edge) {
    return births.subMap(edge + '/', edge + (char) ('/' + 1));
  }

  private static @Nullable Long session(Payload payload) {
    return payload.getMetricsList().stream()
        .filter(metric -> metric.getName().equals("bdSeq"))
        .map(metric -> metric.hasIntValue() ? metric.getIntValue() : metric.getLongValue())
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Instant time(long unixMillis) {
    return Values.unixTime(unixMillis / 1000.0);
  }
}
