package io.perennial.daemon.sources;

import io.perennial.daemon.sources.Dialect.Envelope;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.EventJson;
import io.perennial.daemon.wire.Rejection;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.NodeId;
import io.perennial.model.Uplink;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one site's messages: those on Perennial's own topics, and those of its sources.
 *
 * <p>It remembers a bounded amount about each device, so keep one for as long as the sources stay
 * the same, and give it messages in the order they came.
 */
public final class Decoder {
  /**
   * What one source knows of one device.
   *
   * @param memory absent once the device is forgotten
   */
  public record Known(String source, String device, @Nullable DeviceMemory memory) {
    /** A later one with the same key replaces this. */
    public String key() {
      return source + "/" + device;
    }
  }

  /**
   * What has been learned or forgotten.
   *
   * @param whole whether this is all that is known, and replaces whatever was
   */
  public record Changes(boolean whole, List<Known> devices) {}

  private final String site;
  private final List<SourceDecoder> sources;
  private boolean changesTaken;

  /** Prefers percent to volts for every node. */
  public Decoder(String site, List<Source> sources) {
    this(site, sources, node -> false);
  }

  /**
   * Starts with no memory.
   *
   * @param hasCurve whether a node's volts can be turned into energy, and so beat its percent
   */
  public Decoder(String site, List<Source> sources, Predicate<NodeId> hasCurve) {
    this.site = site;
    this.sources = sources.stream().map(source -> new SourceDecoder(source, hasCurve)).toList();
  }

  /**
   * The MQTT filters to subscribe to, Perennial's own first. One that another covers is left out,
   * since a broker may send a message once for each.
   */
  public List<String> filters() {
    List<String> all =
        Stream.concat(
                Stream.of(
                    Topic.filter(site, Topic.Kind.REPORT),
                    Topic.filter(site, Topic.Kind.EVENT),
                    Topic.overlong(site)),
                patterns().map(TopicPattern::filter))
            .distinct()
            .toList();
    return all.stream()
        .filter(filter -> patterns().noneMatch(p -> p.covers(filter) && !p.filter().equals(filter)))
        .toList();
  }

  /**
   * Decodes a message by the first source whose topic fits, and never throws.
   *
   * @param topic empty for a message that was posted over HTTP
   * @param retained whether the broker replayed it
   * @return at least one result. A message may speak for several nodes, and one whose battery
   *     cannot be read gives both a rejection and a report with an unknown level
   */
  public synchronized List<Decoded<Heard>> decode(
      String topic, byte[] payload, Instant received, boolean retained) {
    if (topic.isEmpty()) {
      return decodePosted(payload, received);
    }
    if (topic.startsWith(Topic.ROOT)) {
      Topic meant = Topic.meantBy(topic).filter(one -> one.site().equals(site)).orElse(null);
      if (meant != null) {
        String advice = "A / in an id is escaped: publish to " + meant.name() + ".";
        return List.of(new Decoded.Rejected<>(Rejection.BAD_TOPIC, advice));
      }
      Decoded<Heard> own = own(topic, payload, retained);
      boolean stray =
          own instanceof Decoded.Rejected<Heard> rejected
              && rejected.reason() == Rejection.BAD_TOPIC;
      return List.of(stray && isCovered(topic) ? Dialect.notAnUplink() : own);
    }
    for (SourceDecoder source : sources) {
      for (TopicPattern pattern : source.topics()) {
        Optional<TopicPattern.Match> match = pattern.match(topic);
        if (match.isPresent()) {
          return source.decode(
              new Envelope(topic, match.get().node(), payload, received, retained));
        }
      }
    }
    return List.of(
        isCovered(topic)
            ? Dialect.notAnUplink()
            : new Decoded.Rejected<>(Rejection.BAD_TOPIC, "The topic is that of no source."));
  }

  /** Decodes a message by the first source that has no topic and finds a node in it. */
  public synchronized List<Decoded<Heard>> decodePosted(byte[] body, Instant received) {
    List<List<Decoded<Heard>>> refusals = new ArrayList<>();
    for (SourceDecoder source : sources) {
      if (source.topics().isEmpty()) {
        List<Decoded<Heard>> results = source.decode(new Envelope("", null, body, received, false));
        if (results.stream().anyMatch(Decoded.Valid.class::isInstance)) {
          return results;
        }
        refusals.add(results);
      }
    }
    String none = "No source takes posted messages. Add one with no topic, such as smartmesh.";
    return refusals.isEmpty()
        ? List.of(new Decoded.Rejected<>(Rejection.BAD_TOPIC, none))
        : refusals.get(0);
  }

  /** The changes since the last call. The first call gives the whole. */
  public synchronized Changes takeChanges() {
    List<Known> devices = new ArrayList<>();
    sources.forEach(source -> source.takeChanges(devices::add));
    Changes changes = new Changes(!changesTaken, devices);
    changesTaken = true;
    return changes;
  }

  /** Starts from what an earlier decoder knew, as far as it had the same sources. */
  public synchronized void recall(List<Known> devices) {
    sources.forEach(source -> devices.forEach(source::recall));
  }

  /** A source's filter can bring in more than it wants, and that is nobody's fault. */
  private boolean isCovered(String topic) {
    return patterns().anyMatch(pattern -> pattern.covers(topic));
  }

  private Stream<TopicPattern> patterns() {
    return sources.stream().flatMap(source -> source.topics().stream());
  }

  private Decoded<Heard> own(String name, byte[] payload, boolean retained) {
    return Topic.parse(name)
        .then(
            topic -> own(topic, payload).then(up -> new Decoded.Valid<>(new Heard(up, retained))));
  }

  private Decoded<? extends Uplink> own(Topic topic, byte[] payload) {
    if (!topic.site().equals(site)) {
      return new Decoded.Rejected<>(Rejection.BAD_TOPIC, "The topic is that of another site.");
    }
    return switch (topic.kind()) {
      case REPORT -> ReportJson.decode(topic.node(), payload);
      case EVENT -> EventJson.decode(topic.node(), payload);
      case SCHEDULE, TRANSFER ->
          new Decoded.Rejected<>(Rejection.NOT_AN_UPLINK, "Perennial itself sent it.");
    };
  }
}
