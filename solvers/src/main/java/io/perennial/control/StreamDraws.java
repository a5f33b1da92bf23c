package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.StreamOutcome;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What streams draw at each node, and when, if they follow their answers. */
final class StreamDraws {
  /** A node's spells that are over are merged once there are more than this. */
  private static final int MOST_PAST_SPELLS = 16;

  /** Times are seconds since 1970, because a route may last beyond any date. */
  private record Spell(NodeId source, double watts, double from, double to) {
    double joules(double start, double end) {
      return watts * Math.max(0, Math.min(to, end) - Math.max(from, start));
    }
  }

  private final Map<NodeId, List<Spell>> byNode = new HashMap<>();

  void begin(NodeId source, List<StreamOutcome.Route> routes, Instant now) {
    double from = seconds(now);
    for (StreamOutcome.Route route : routes) {
      double to = from + route.durationSeconds();
      for (int place = 0; place < route.path().size(); place++) {
        byNode
            .computeIfAbsent(route.path().get(place), node -> new ArrayList<>())
            .add(new Spell(source, route.drawWatts().get(place), from, to));
      }
      from = to;
    }
  }

  void stop(NodeId source, Instant now) {
    double end = seconds(now);
    for (List<Spell> spells : byNode.values()) {
      spells.removeIf(spell -> spell.source.equals(source) && spell.from >= end);
      spells.replaceAll(
          spell ->
              spell.source.equals(source)
                  ? new Spell(source, spell.watts, spell.from, Math.min(spell.to, end))
                  : spell);
      mergePast(spells, end);
    }
  }

  List<TransferMemory.Spell> remember() {
    List<TransferMemory.Spell> all = new ArrayList<>();
    new TreeMap<>(byNode)
        .forEach(
            (node, spells) ->
                spells.forEach(
                    one ->
                        all.add(
                            new TransferMemory.Spell(
                                node, one.source, one.watts, one.from, one.to))));
    return all;
  }

  void restore(List<TransferMemory.Spell> spells) {
    for (TransferMemory.Spell one : spells) {
      byNode
          .computeIfAbsent(one.node(), node -> new ArrayList<>())
          .add(new Spell(one.source(), one.watts(), one.fromSeconds(), one.toSeconds()));
    }
  }

  /** What a node has spent since its level was measured, or ever if it never was. */
  double spentJoules(NodeId node, @Nullable Instant measuredAt, Instant now) {
    double from = measuredAt == null ? Double.NEGATIVE_INFINITY : seconds(measuredAt);
    return spellsOf(node).stream().mapToDouble(spell -> spell.joules(from, seconds(now))).sum();
  }

  /** What streams cost a node on average between two times. */
  double watts(NodeId node, @Nullable Instant from, @Nullable Instant to) {
    return from == null || to == null || seconds(to) <= seconds(from) || !byNode.containsKey(node)
        ? 0
        : spentJoules(node, from, to) / (seconds(to) - seconds(from));
  }

  /** What a stream has yet to take from a node's store, beyond a steady income. */
  double dueJoules(NodeId node, NodeId source, double incomeWatts, Instant now) {
    return spellsOf(node).stream()
        .filter(spell -> spell.source.equals(source) && spell.watts > incomeWatts)
        .map(spell -> new Spell(source, spell.watts - incomeWatts, spell.from, spell.to))
        .mapToDouble(spell -> spell.joules(seconds(now), Double.POSITIVE_INFINITY))
        .sum();
  }

  private List<Spell> spellsOf(NodeId node) {
    return byNode.getOrDefault(node, List.of());
  }

  /** Merges the oldest, which a report has most likely shown already. */
  private static void mergePast(List<Spell> spells, double now) {
    List<Spell> past = spells.stream().filter(spell -> spell.to <= now).toList();
    if (past.size() > MOST_PAST_SPELLS) {
      List<Spell> oldest = past.subList(0, past.size() - MOST_PAST_SPELLS / 2);
      double from = oldest.stream().mapToDouble(Spell::from).min().orElseThrow();
      double to = Math.max(from + 1, oldest.stream().mapToDouble(Spell::to).max().orElseThrow());
      double joules = oldest.stream().mapToDouble(spell -> spell.joules(from, to)).sum();
      oldest.forEach(spells::remove);
      spells.add(0, new Spell(oldest.get(0).source, joules / (to - from), from, to));
    }
  }

  private static double seconds(Instant time) {
    return time.getEpochSecond() + time.getNano() / 1e9;
  }
}
