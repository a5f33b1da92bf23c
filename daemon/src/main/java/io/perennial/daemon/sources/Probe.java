package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One place where a message may hold a quantity.
 *
 * @param field a value, or an object to search for the quantity's usual names
 * @param unit that of a value which states none
 * @param unitField where the message states the unit
 * @param measured where the message says when the value was measured, if before it was sent
 */
public record Probe(
    FieldPath field,
    @Nullable Unit unit,
    @Nullable FieldPath unitField,
    @Nullable FieldPath measured,
    Calibration calibration,
    Condition only,
    Condition ignore) {

  /**
   * A raw number from {@code least} to {@code most} means scale × raw + offset. Others, nothing.
   */
  public record Calibration(double least, double most, double scale, double offset) {}

  /**
   * A value that was found.
   *
   * @param number calibrated, or NaN if the value is no number
   * @param unit empty if neither the value, the message nor the site file states one
   */
  record Found(String name, JsonNode value, double number, String unit, Vocabulary.Hint hint) {}

  /** The values that the probe finds, given what names say of the quantity that is wanted. */
  List<Found> find(JsonNode message, Vocabulary vocabulary) {
    JsonNode value = field.in(message);
    if (value == null || !only.admits(message) || ignore.holdsIn(message)) {
      return List.of();
    }
    if (!value.isContainerNode()) {
      return read(message, field.toString(), value, vocabulary.hint(field.keys()), true).toList();
    }
    // A search also meets the likes of "battery": "ok", which are nobody's mistake.
    return vocabulary.search(field.keys(), value).stream()
        .flatMap(hit -> read(message, hit.name(), hit.value(), hit.hint(), false))
        .filter(found -> !Double.isNaN(found.number()))
        .filter(found -> found.unit().isEmpty() || Unit.spelt(found.unit()).isPresent())
        .toList();
  }

  Stream<FieldPath> fields() {
    return Stream.of(
            Stream.of(field),
            Stream.ofNullable(unitField),
            Stream.ofNullable(measured),
            only.fields(),
            ignore.fields())
        .flatMap(paths -> paths);
  }

  private Stream<Found> read(
      JsonNode message, String name, JsonNode value, Vocabulary.Hint hint, boolean named) {
    Values.Amount raw = Values.amount(value);
    if (raw.number() < calibration.least() || raw.number() > calibration.most()) {
      return Stream.empty();
    }
    JsonNode beside = unitField == null ? null : unitField.in(message);
    String stated = raw.unit().isEmpty() && beside != null ? beside.asText() : raw.unit();
    // The unit of a search is for the names that leave it open.
    if (stated.isEmpty() && unit != null && (named || hint == Vocabulary.Hint.OPEN)) {
      stated = unit.symbol();
    }
    double number = calibration.scale() * raw.number() + calibration.offset();
    return Stream.of(new Found(name, value, number, stated, hint));
  }
}
