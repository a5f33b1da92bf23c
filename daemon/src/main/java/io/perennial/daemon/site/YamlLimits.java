package io.perennial.daemon.site;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import java.util.HashMap;
import java.util.Map;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Measures a site file without keeping it, so that one which is too large fills no heap. */
final class YamlLimits {
  private final YamlEvents events;
  private final Map<Anchor, Integer> anchoredSizes = new HashMap<>();
  private int size;

  private YamlLimits(YamlEvents events) {
    this.events = events;
  }

  /** Returns the number of keys and values, with aliases written out. */
  static int check(YamlEvents events) throws Unreadable {
    YamlLimits limits = new YamlLimits(events);
    events.next();
    while (events.next().getEventId() == Event.ID.DocumentStart) {
      limits.measure(0, false);
      events.next();
    }
    return limits.size;
  }

  private Event measure(int depth, boolean listsNodes) throws Unreadable {
    NodeEvent event = (NodeEvent) events.next();
    Place place = events.place();
    if (depth > Limits.DEPTH) {
      throw new Unreadable(place, "values nest more than " + Limits.DEPTH + " deep.");
    }
    if (event instanceof AliasEvent alias) {
      grow(anchoredSizes.getOrDefault(alias.getAlias(), 1), place);
      return event;
    }
    int before = size;
    grow(1, place);
    if (!(event instanceof ScalarEvent)) {
      measureContent(depth, listsNodes);
    }
    event.getAnchor().ifPresent(anchor -> anchoredSizes.put(anchor, size - before));
    if (anchoredSizes.size() > Limits.ANCHORS) {
      throw over(
          place, Words.count(Limits.ANCHORS, "anchor") + ". Put what is shared in defaults.");
    }
    return event;
  }

  private void measureContent(int depth, boolean listsNodes) throws Unreadable {
    boolean nodesNext = false;
    int count = 0;
    while (!events.nextIs(Event.ID.SequenceEnd) && !events.nextIs(Event.ID.MappingEnd)) {
      Event item = measure(depth + 1, nodesNext);
      nodesNext = depth == 0 && item instanceof ScalarEvent key && key.getValue().equals("nodes");
      if (listsNodes && ++count > Limits.NODES) {
        throw Roster.LAYOUT.tooMany(events.place());
      }
    }
    events.next();
  }

  private void grow(int values, Place place) throws Unreadable {
    size += values;
    if (size > Limits.VALUES) {
      throw over(
          place,
          Words.count(Limits.VALUES, "value")
              + ", with its aliases written out. Move nodes and links to CSV files.");
    }
  }

  private static Unreadable over(Place place, String limit) {
    return new Unreadable(place, "the file is over the limit of " + limit);
  }
}
