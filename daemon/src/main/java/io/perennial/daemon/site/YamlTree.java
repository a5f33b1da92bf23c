package io.perennial.daemon.site;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/**
 * Turns YAML, and so JSON, into values. No scalar is given a type, so the ids {@code 007} and
 * {@code no} stay as written.
 *
 * <p>It works from the parser's events because the library's own tree has no limit on depth, and
 * keeps two marks and a piece of the input for every scalar.
 */
final class YamlTree {
  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");
  private static final String MERGE_KEY = "<<";

  private final YamlEvents events;
  private final Problems problems;
  private final Map<Anchor, Value> anchors = new HashMap<>();

  private YamlTree(YamlEvents events, Problems problems) {
    this.events = events;
    this.problems = problems;
  }

  static Value read(TextFile file, Problems problems) throws Unreadable {
    if (YamlEvents.read(file, YamlLimits::check) == 0) {
      throw new Unreadable(
          Place.whole(file.path()),
          "the file is empty. A site needs site, cycle, radio and nodes.");
    }
    return YamlEvents.read(file, events -> new YamlTree(events, problems).document());
  }

  private Value document() throws Unreadable {
    events.next();
    events.next();
    Value root = value();
    events.next();
    while (events.next().getEventId() == Event.ID.DocumentStart) {
      Value extra = value();
      if (!(extra instanceof Value.Text text && text.text().isEmpty())) {
        throw new Unreadable(
            extra.place(), "a second document starts here. Give each site a file.");
      }
      events.next();
    }
    return root;
  }

  private Value value() throws Unreadable {
    NodeEvent event = (NodeEvent) events.next();
    Place place = events.place();
    if (event instanceof AliasEvent alias) {
      return follow(alias.getAlias(), place);
    }
    Value value;
    if (event instanceof ScalarEvent scalar) {
      boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
      value = new Value.Text(place, isNull ? "" : Spelling.trim(scalar.getValue()));
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      value = sequence(place);
    } else {
      value = mapping(place);
    }
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor, value));
    return value;
  }

  private Value follow(Anchor alias, Place place) throws Unreadable {
    Value target = anchors.get(alias);
    if (target == null) {
      throw new Unreadable(
          place,
          "the alias *" + alias + " has no finished anchor before it. Quote it if it is text.");
    }
    return target.at(place);
  }

  private Value sequence(Place place) throws Unreadable {
    List<Value> items = new ArrayList<>();
    while (!events.nextIs(Event.ID.SequenceEnd)) {
      items.add(value());
    }
    events.next();
    return new Value.Items(place, items);
  }

  private Value mapping(Place place) throws Unreadable {
    Map<String, Value> entries = new LinkedHashMap<>(4);
    while (!events.nextIs(Event.ID.MappingEnd)) {
      Value key = value();
      Value value = value().at(key.place());
      if (!(key instanceof Value.Text name)) {
        throw new Unreadable(key.place(), "a key is " + key.shown() + " but must be a name.");
      }
      Value earlier = entries.putIfAbsent(name.text(), value);
      if (earlier != null) {
        problems.error(
            key.place(),
            "%s is given twice, first on line %s. Keep one."
                .formatted(name.shown(), earlier.place().line()));
      }
    }
    events.next();
    Value merged = entries.remove(MERGE_KEY);
    if (merged != null) {
      merge(merged, entries);
    }
    return new Value.Keyed(place, entries);
  }

  private static void merge(Value sources, Map<String, Value> into) throws Unreadable {
    for (Value source : sources instanceof Value.Items list ? list.items() : List.of(sources)) {
      if (!(source instanceof Value.Keyed keyed)) {
        throw new Unreadable(
            sources.place(), "<< is given " + source.shown() + " but merges only mappings.");
      }
      keyed.entries().forEach(into::putIfAbsent);
    }
  }
}
