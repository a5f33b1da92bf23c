package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.input.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The names that payload decoders give to a quantity, and what each says of its unit. */
final class Vocabulary {
  /** What a name says of its number. */
  enum Hint {
    /** Volts or millivolts. */
    VOLTAGE,
    PERCENT,
    JOULES,
    FAHRENHEIT,
    OPEN
  }

  /** A value under one of the names. */
  record Hit(String name, JsonNode value, Hint hint) {}

  private record Word(Pattern spelling, Hint hint) {
    Word(String spelling, Hint hint) {
      this(Pattern.compile(spelling), hint);
    }
  }

  static final int MAX_NAME_CHARS = 128;

  private static final int MOST_HITS = 16;
  private static final String BAT = "(bat|batt|battery)";

  static final Vocabulary BATTERY =
      new Vocabulary(
          new Word(
              BAT + "(level)?(v|mv|vol|volts?|voltage(v|mv)?)|v" + BAT + "(mv)?", Hint.VOLTAGE),
          new Word("vdd|vcc|supplyvoltage", Hint.VOLTAGE),
          new Word(BAT + "(level)?(pct|perc|percent|percentage|soc)|stateofcharge", Hint.PERCENT),
          new Word("energyj", Hint.JOULES),
          new Word(BAT + "(level|value)?", Hint.OPEN));

  /** Probes in soil or water say nothing of the battery's warmth, and are left out. */
  static final Vocabulary TEMPERATURE =
      new Vocabulary(
          new Word(
              "(" + BAT + "|air|ambient|board|device|internal)?(temp|temperature)c?|tempcsht\\d*",
              Hint.OPEN),
          new Word("(temp|temperature)f", Hint.FAHRENHEIT));

  /** SenML and Sparkplug write a path as one name. */
  private static final Pattern FOLDERS = Pattern.compile("[/:.]");

  private final List<Word> words;

  private Vocabulary(Word... words) {
    this.words = List.of(words);
  }

  boolean knows(String name) {
    return lookUp(List.of(name)).isPresent();
  }

  Hint hint(List<String> path) {
    return lookUp(path).orElse(Hint.OPEN);
  }

  /** The values with known names at any depth, in the order written. */
  List<Hit> search(List<String> path, JsonNode container) {
    List<Hit> hits = new ArrayList<>();
    collect(new ArrayList<>(path), container, hits);
    return hits;
  }

  private void collect(List<String> path, JsonNode value, List<Hit> hits) {
    if (value.isValueNode()) {
      lookUp(path).ifPresent(hint -> hits.add(new Hit(String.join(".", path), value, hint)));
    }
    // Arrays are not entered: decoders keep a device's stored history in them.
    for (Map.Entry<String, JsonNode> field : value.properties()) {
      if (hits.size() < MOST_HITS && field.getKey().length() <= MAX_NAME_CHARS) {
        path.add(field.getKey());
        collect(path, field.getValue(), hits);
        path.remove(path.size() - 1);
      }
    }
  }

  /** Tries the last name, then the last two together, as in {@code battery.voltage}. */
  private Optional<Hint> lookUp(List<String> path) {
    String tail = String.join("/", path.subList(Math.max(0, path.size() - 2), path.size()));
    String[] names = FOLDERS.split(tail, -1);
    String last = Spelling.bare(names[names.length - 1]);
    String parent = names.length > 1 ? Spelling.bare(names[names.length - 2]) : "";
    return hintOf(last).or(() -> hintOf(parent + last));
  }

  private Optional<Hint> hintOf(String bare) {
    for (Word word : words) {
      if (word.spelling().matcher(bare).matches()) {
        return Optional.of(word.hint());
      }
    }
    return Optional.empty();
  }
}
