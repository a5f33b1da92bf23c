package io.perennial.daemon.sources;

import java.util.List;

/**
 * One entry of a site file's {@code sources}. Equal entries read messages alike.
 *
 * @param preset the name of the preset that it starts from, or {@code custom}
 * @param topics none if its messages are posted over HTTP
 */
public record Source(String preset, Format format, List<TopicPattern> topics, Mapping mapping) {
  /** How a payload is unpacked, before the mapping looks into it. */
  public enum Format {
    JSON,
    ZIGBEE2MQTT,
    SENML,
    SMARTMESH,
    SPARKPLUG
  }

  public Source {
    topics = List.copyOf(topics);
  }

  /** The MQTT filters that cover its topics. */
  public List<String> filters() {
    return topics.stream().map(TopicPattern::filter).distinct().toList();
  }
}
