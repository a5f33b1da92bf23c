package io.perennial.daemon.site;

import io.perennial.daemon.input.Value;
import io.perennial.daemon.sources.Condition;
import io.perennial.daemon.sources.FieldPath;
import io.perennial.daemon.sources.Mapping;
import io.perennial.daemon.sources.Probe;
import io.perennial.daemon.sources.Unit;
import io.perennial.daemon.text.Amounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a source that say where its messages keep each part of a report. */
final class MappingKeys {
  static final List<String> PROBE_KEYS =
      List.of(
          "field",
          "unit",
          "scale",
          "offset",
          "min",
          "max",
          "unit_field",
          "measured",
          "only",
          "ignore");
  static final List<String> NEIGHBOUR_KEYS =
      List.of("field", "id", "delivery", "attempts", "failures");

  private static final Range ANY = Range.between(-1e15, 1e15, "0.1");

  private MappingKeys() {}

  static Mapping read(Fields source) {
    return new Mapping(
        paths(source, "node"),
        source.choice("id_style", Mapping.IdStyle.class).orElse(Mapping.IdStyle.AS_WRITTEN),
        paths(source, "time"),
        paths(source, "counter"),
        source.flag("counter_omits_zero").orElse(false),
        paths(source, "message_id"),
        probes(source, "battery", unit(source, false).orElse(null)),
        probes(source, "temperature", null),
        source.section("neighbours", NEIGHBOUR_KEYS).map(MappingKeys::neighbours).orElse(null),
        condition(source, "only"),
        condition(source, "ignore"),
        condition(source, "leaving"));
  }

  /** The items of a list, of which a single value is the shortest. */
  static List<Value> items(Fields fields, String key) {
    return fields.value(key).map(MappingKeys::items).orElse(List.of());
  }

  static List<String> texts(Fields fields, String key) {
    return texts(items(fields, key))
        .orElseGet(
            () -> {
              fields.reject(key, "a text or a list of texts. Put quotes around one that has { }.");
              return List.of();
            });
  }

  private static List<Value> items(Value value) {
    return value instanceof Value.Items list ? list.items() : List.of(value);
  }

  private static Optional<List<String>> texts(List<Value> items) {
    return items.stream().allMatch(item -> item instanceof Value.Text t && !t.text().isEmpty())
        ? Optional.of(items.stream().map(item -> ((Value.Text) item).text()).toList())
        : Optional.empty();
  }

  private static List<FieldPath> paths(Fields fields, String key) {
    return texts(fields, key).stream().map(FieldPath::of).toList();
  }

  private static FieldPath requiredPath(Fields fields, String key, String example) {
    fields.require(key, key + ": " + example);
    return FieldPath.of(fields.text(key).orElse(example));
  }

  private static List<Probe> probes(Fields source, String key, @Nullable Unit usual) {
    return items(source, key).stream()
        .map(v -> v instanceof Value.Text ? new Value.Keyed(v.place(), Map.of("field", v)) : v)
        .flatMap(item -> source.open(item, "the source's " + key, PROBE_KEYS).stream())
        .map(fields -> probe(fields, unit(fields, key.equals("temperature")).orElse(usual)))
        .toList();
  }

  private static Probe probe(Fields fields, @Nullable Unit unit) {
    double least = fields.number("min", ANY).orElse(Double.NEGATIVE_INFINITY);
    double most = fields.number("max", ANY).orElse(Double.POSITIVE_INFINITY);
    if (most < least) {
      fields.reject("max", "at least min, " + Amounts.exact(least) + ".");
    }
    return new Probe(
        requiredPath(fields, "field", "status.level"),
        unit,
        fields.text("unit_field").map(FieldPath::of).orElse(null),
        fields.text("measured").map(FieldPath::of).orElse(null),
        new Probe.Calibration(
            least,
            most,
            fields.number("scale", ANY).orElse(1),
            fields.number("offset", ANY).orElse(0)),
        condition(fields, "only"),
        condition(fields, "ignore"));
  }

  private static Optional<Unit> unit(Fields fields, boolean ofTemperature) {
    Optional<String> written = fields.text("unit");
    Predicate<Unit> fits = unit -> unit.isTemperature() == ofTemperature;
    Optional<Unit> unit = written.flatMap(Unit::spelt).filter(fits);
    if (written.isPresent() && unit.isEmpty()) {
      List<String> symbols = Stream.of(Unit.values()).filter(fits).map(Unit::symbol).toList();
      fields.reject("unit", "one of " + String.join(", ", symbols) + ".");
    }
    return unit;
  }

  private static Mapping.Neighbours neighbours(Fields fields) {
    if (!fields.has("attempts") || !fields.has("failures")) {
      fields.require("delivery", "delivery: pdr, or give both attempts and failures");
    }
    return new Mapping.Neighbours(
        requiredPath(fields, "field", "links"),
        requiredPath(fields, "id", "address"),
        paths(fields, "delivery"),
        paths(fields, "attempts"),
        paths(fields, "failures"));
  }

  private static Condition condition(Fields fields, String key) {
    List<Optional<List<Condition.Clause>>> alternatives =
        items(fields, key).stream().map(MappingKeys::clauses).toList();
    if (alternatives.contains(Optional.empty())) {
      fields.reject(
          key, "fields with their values, such as {type: [up, status]}, or a list of such.");
    }
    return new Condition(alternatives.stream().flatMap(Optional::stream).toList());
  }

  private static Optional<List<Condition.Clause>> clauses(Value alternative) {
    if (!(alternative instanceof Value.Keyed keyed) || keyed.entries().isEmpty()) {
      return Optional.empty();
    }
    List<Condition.Clause> clauses = new ArrayList<>();
    keyed
        .entries()
        .forEach(
            (field, value) ->
                texts(items(value))
                    .ifPresent(any -> clauses.add(new Condition.Clause(FieldPath.of(field), any))));
    return clauses.size() == keyed.entries().size() ? Optional.of(clauses) : Optional.empty();
  }
}
