package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.sources.Unit.Standard;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import io.perennial.model.Level;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one device's battery from its messages.
 *
 * <p>Many devices give both volts and percent, on scales that disagree. Alternating between them
 * would look like a battery changed every day, so only the best kind that it has given is passed
 * on.
 */
final class BatteryReader {
  /**
   * A level.
   *
   * @param measured set if the message dates the level apart from itself
   */
  record Reading(Level level, @Nullable Instant measured) {
    static final Reading NONE = new Reading(new Level.Unknown(), null);
  }

  private static final List<Standard> VOLTS_FIRST =
      List.of(Standard.JOULES, Standard.VOLTS, Standard.PERCENT);
  private static final List<Standard> PERCENT_FIRST =
      List.of(Standard.JOULES, Standard.PERCENT, Standard.VOLTS);
  private static final int MOST_GUESSES = 4;

  /** By the hash of the field's name, whose length is the sender's to choose. */
  private final Map<Integer, UnitGuess> guesses = new HashMap<>();

  private final Set<Standard> given = EnumSet.noneOf(Standard.class);
  private Instant lastMeasured = Instant.MIN;

  /**
   * Reads a message. A field that cannot be read is a fault only if no other gives a level.
   *
   * @param hasCurve whether volts can be turned into energy
   */
  Decoded<Reading> read(List<Probe> probes, JsonNode message, boolean hasCurve) {
    Map<Standard, Reading> readings = new EnumMap<>(Standard.class);
    Decoded<Reading> fault = null;
    for (Probe probe : probes) {
      Instant measured =
          probe.measured() == null ? null : Values.time(probe.measured().in(message));
      for (Probe.Found found : probe.find(message, Vocabulary.BATTERY)) {
        Decoded<Level> level = level(found);
        if (level instanceof Decoded.Valid<Level> valid) {
          readings.putIfAbsent(standard(valid.value()), new Reading(valid.value(), measured));
        } else if (fault == null && level instanceof Decoded.Rejected<Level> rejected) {
          fault = new Decoded.Rejected<>(rejected.reason(), rejected.detail());
        }
      }
    }
    if (readings.isEmpty() && fault != null) {
      return fault;
    }
    given.addAll(readings.keySet());
    return new Decoded.Valid<>(
        (hasCurve ? VOLTS_FIRST : PERCENT_FIRST)
            .stream()
                .filter(given::contains)
                .findFirst()
                .map(readings::get)
                .filter(this::isNew)
                .orElse(Reading.NONE));
  }

  DeviceMemory.Gauge memory() {
    return new DeviceMemory.Gauge(
        given.stream().map(Standard::name).toList(),
        lastMeasured,
        guesses.entrySet().stream().map(one -> one.getValue().memory(one.getKey())).toList());
  }

  void recall(DeviceMemory.Gauge memory) {
    memory.given().forEach(name -> given.add(Standard.valueOf(name)));
    lastMeasured = memory.lastMeasured();
    memory.guesses().forEach(guess -> guesses.put(guess.field(), UnitGuess.recalled(guess)));
  }

  /** A server repeats its last measurement in every message until it has a newer one. */
  private boolean isNew(Reading reading) {
    Instant measured = reading.measured();
    if (measured == null) {
      return true;
    }
    boolean repeated = measured.equals(lastMeasured);
    lastMeasured = measured;
    return !repeated;
  }

  /** Empty for a voltage of 0 or less, which a running device cannot have measured. */
  private Decoded<Level> level(Probe.Found found) {
    if (Double.isNaN(found.number()) || Double.isInfinite(found.number())) {
      return wrong(found, "a number");
    }
    Unit unit = found.unit().isEmpty() ? unstated(found) : Unit.spelt(found.unit()).orElse(null);
    if (unit == null && found.unit().isEmpty()) {
      return new Decoded.Rejected<>(
          Rejection.AMBIGUOUS_BATTERY,
          "%s is %s, which does not show whether it is volts or percent. Give the source a unit."
              .formatted(Words.quoted(found.name()), Values.shown(found.value())));
    }
    if (unit == null || unit.isTemperature()) {
      return wrong(found, "in V, mV, percent or J");
    }
    double value = unit.toStandard(found.number());
    Decoded<Level> level = new Decoded.Valid<>(unit.level(found.number()));
    return switch (unit.standard()) {
      case VOLTS -> value > 0 ? level : new Decoded.Empty<>();
      case PERCENT ->
          value >= 0 && value <= 100
              ? level
              : wrong(found, unit == Unit.RATIO ? "a ratio from 0 to 1" : "from 0 to 100 percent");
      default -> value >= 0 ? level : wrong(found, "0 or more");
    };
  }

  private @Nullable Unit unstated(Probe.Found found) {
    return switch (found.hint()) {
      case VOLTAGE -> UnitGuess.ofVoltage(found.number());
      case PERCENT -> Unit.PERCENT;
      case JOULES -> Unit.JOULES;
      default -> {
        int field = found.name().hashCode();
        UnitGuess guess = guesses.getOrDefault(field, new UnitGuess());
        if (guesses.size() < MOST_GUESSES) {
          guesses.put(field, guess);
        }
        yield guess.of(found.number());
      }
    };
  }

  private static Standard standard(Level level) {
    if (level instanceof Level.Volts) {
      return Standard.VOLTS;
    }
    return level instanceof Level.Percent ? Standard.PERCENT : Standard.JOULES;
  }

  private static Decoded<Level> wrong(Probe.Found found, String wanted) {
    return new Decoded.Rejected<>(
        Rejection.INVALID_VALUE,
        "%s is %s but must be %s."
            .formatted(Words.quoted(found.name()), Values.shown(found.value()), wanted));
  }
}
