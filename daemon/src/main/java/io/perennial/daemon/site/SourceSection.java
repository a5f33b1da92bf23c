package io.perennial.daemon.site;

import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.sources.Source;
import io.perennial.daemon.sources.TopicPattern;
import io.perennial.daemon.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code sources}. An entry's own keys replace those of the preset that it names. */
final class SourceSection {
  static final List<String> KEYS =
      List.of(
          "preset",
          "topic",
          "battery",
          "unit",
          "node",
          "id_style",
          "time",
          "counter",
          "counter_omits_zero",
          "message_id",
          "temperature",
          "neighbours",
          "only",
          "ignore",
          "leaving",
          "format");

  private static final String SUBJECT = "the source";

  private SourceSection() {}

  static List<Source> read(Fields site, Problems problems) {
    List<Value> entries = MappingKeys.items(site, "sources");
    boolean listed = site.value("sources").orElse(null) instanceof Value.Items;
    if (site.has("sources") && (!listed || entries.size() > Limits.SOURCES)) {
      site.reject(
          "sources",
          "a list of at most %d sources, such as [chirpstack].".formatted(Limits.SOURCES));
      return List.of();
    }
    return entries.stream().flatMap(entry -> read(site, entry, problems).stream()).toList();
  }

  /** Reads a mapping, or a preset's bare name. */
  static Optional<Source> read(Fields site, Value entry, Problems problems) {
    if (entry instanceof Value.Text name && known(name.text()).isEmpty()) {
      String presets = "The presets are " + String.join(", ", Presets.names()) + ".";
      problems.error(
          entry.place(),
          "the source is %s but must be a mapping or a preset's name. %s"
              .formatted(name.shown(), Spelling.suggest(name.text(), Presets.names(), presets)));
      return Optional.empty();
    }
    Value keyed =
        entry instanceof Value.Text
            ? new Value.Keyed(entry.place(), Map.of("preset", entry))
            : entry;
    Fields own = site.open(keyed, SUBJECT, KEYS).orElse(null);
    if (own == null) {
      return Optional.empty();
    }
    String preset = own.has("preset") ? preset(own).orElse(null) : "custom";
    if (preset == null) {
      return Optional.empty();
    }
    Map<String, Value> merged = new HashMap<>();
    Presets.entries(preset).forEach((key, value) -> merged.put(key, value.at(entry.place())));
    KEYS.forEach(key -> own.value(key).ifPresent(value -> merged.put(key, value)));
    return site.open(new Value.Keyed(entry.place(), merged), SUBJECT, KEYS)
        .map(fields -> source(preset, fields));
  }

  private static Optional<String> preset(Fields fields) {
    String given = fields.text("preset").orElse(null);
    if (given == null) {
      return Optional.empty();
    }
    List<String> names = Presets.names();
    Optional<String> name = known(given);
    if (name.isEmpty()) {
      String choices = "one of " + String.join(", ", names) + ". ";
      fields.reject("preset", (choices + Spelling.suggest(given, names, "")).strip());
    }
    return name;
  }

  private static Optional<String> known(String given) {
    return Presets.names().stream()
        .filter(name -> Spelling.bare(name).equals(Spelling.bare(given)))
        .findFirst();
  }

  private static Source source(String preset, Fields fields) {
    Source.Format format = fields.choice("format", Source.Format.class).orElse(Source.Format.JSON);
    List<TopicPattern> topics = new ArrayList<>();
    List<String> written = MappingKeys.texts(fields, "topic");
    for (String topic : written) {
      TopicPattern.unmetRule(topic)
          .ifPresentOrElse(
              rule ->
                  fields.error("topic", "is " + Words.quoted(topic) + " but must be " + rule + "."),
              () -> topics.add(TopicPattern.of(topic)));
    }
    boolean topicsNameNode =
        !written.isEmpty() && topics.stream().allMatch(TopicPattern::namesNode);
    if (format == Source.Format.ZIGBEE2MQTT && !topicsNameNode) {
      fields.reject("topic", "the base topic and the name, such as \"zigbee2mqtt/{node...}\".");
    } else if (format == Source.Format.JSON && !topicsNameNode) {
      fields.require("node", "node: device.id, or put {node} in the topic");
    } else if (format == Source.Format.SPARKPLUG) {
      fields.require("topic", "topic: \"spBv1.0/#\"");
    }
    return new Source(preset, format, topics, MappingKeys.read(fields));
  }
}
