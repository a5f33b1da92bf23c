package io.perennial.daemon.site;

import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Measure;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to one mapping or table row.
 *
 * <p>A bad value is reported and reading goes on. A bad number is returned as NaN, which fails
 * every comparison, so that one mistake does not set off the checks that depend on it.
 */
final class Fields {
  private static final Set<String> YES = Set.of("true", "yes", "y", "t", "on", "1");
  private static final Set<String> NO = Set.of("false", "no", "n", "f", "off", "0");

  private final Place place;
  private final Map<String, Value> entries;
  private final String subject;
  private final Numerals numerals;
  private final Problems problems;

  /** Takes entries whose keys are already checked. */
  Fields(Value.Keyed keyed, String subject, Numerals numerals, Problems problems) {
    this.place = keyed.place();
    this.entries = keyed.entries();
    this.subject = subject;
    this.numerals = numerals;
    this.problems = problems;
  }

  /** Opens a mapping. A misspelt key is reported, then read as the key that was meant. */
  static Optional<Fields> open(
      Value value, String subject, List<String> keys, Numerals numerals, Problems problems) {
    if (!(value instanceof Value.Keyed keyed)) {
      problems.error(
          value.place(),
          "%s is %s but must be a mapping, with keys such as %s."
              .formatted(
                  subject,
                  value.shown(),
                  String.join(", ", keys.subList(0, Math.min(3, keys.size())))));
      return Optional.empty();
    }
    Map<String, Value> known = new HashMap<>(keyed.entries());
    keyed
        .entries()
        .forEach(
            (key, entry) -> {
              if (!keys.contains(key)) {
                Spelling.nearest(key, keys).ifPresent(meant -> known.putIfAbsent(meant, entry));
                problems.error(
                    entry.place(),
                    Words.quoted(key) + " is not a key of " + subject + ". " + hint(key, keys));
              }
            });
    return Optional.of(
        new Fields(new Value.Keyed(keyed.place(), known), subject, numerals, problems));
  }

  private static String hint(String key, List<String> keys) {
    if (key.matches("\\d[\\deE+-]*")) {
      return "A comma inside { } ends a value: write numbers as 0.9 or 20000.";
    }
    if (key.contains(":")) {
      return "Put a space after the colon.";
    }
    return Spelling.suggest(key, keys, "The keys are " + String.join(", ", keys) + ".");
  }

  /** Opens another mapping from the same file. */
  Optional<Fields> open(Value value, String name, List<String> keys) {
    return open(value, name, keys, numerals, problems);
  }

  /** Opens the mapping under a key, if there is one. */
  Optional<Fields> section(String key, List<String> keys) {
    return value(key).flatMap(value -> open(value, key, keys));
  }

  /** The same fields, under the name by which messages know them from now on. */
  Fields named(String name) {
    return new Fields(new Value.Keyed(place, entries), name, numerals, problems);
  }

  String subject() {
    return subject;
  }

  /** Where a key is written, or else where the mapping starts. */
  Place place(String key) {
    return value(key).map(Value::place).orElse(place);
  }

  /** Absent if the key is missing or its value is blank. */
  Optional<Value> value(String key) {
    return Optional.ofNullable(entries.get(key))
        .filter(value -> !(value instanceof Value.Text text && text.text().isEmpty()));
  }

  boolean has(String key) {
    return value(key).isPresent();
  }

  /** Reports the key if it is missing. */
  boolean require(String key, String example) {
    if (!has(key)) {
      problems.error(place, "%s has no %s. Add it, such as %s.".formatted(subject, key, example));
    }
    return has(key);
  }

  Optional<String> text(String key) {
    Optional<Value> value = value(key);
    if (value.orElse(null) instanceof Value.Text text) {
      return Optional.of(text.text());
    }
    value.ifPresent(other -> reject(key, "a single value."));
    return Optional.empty();
  }

  /** In the unit that the key ends in, whichever it is written in. */
  OptionalDouble number(String key, Range range) {
    return has(key) ? number(key, range, Measure.ofKey(key).orElse(null)) : OptionalDouble.empty();
  }

  OptionalDouble number(String key, Range range, @Nullable Measure measure) {
    Value value = value(key).orElse(null);
    if (value == null) {
      return OptionalDouble.empty();
    }
    double number =
        value instanceof Value.Text text
            ? numerals.parse(label(key), text, range.isRatio(), measure)
            : Double.NaN;
    if (!range.contains(number)) {
      String wanted =
          Double.isNaN(number) && measure != null
              ? "a number of " + measure.wanted()
              : range.wanted(number);
      reject(key, wanted + ". Give a value such as " + range.example() + ".");
      return OptionalDouble.of(Double.NaN);
    }
    return OptionalDouble.of(number);
  }

  /** Whether a key's value is written in one of a measure's units. */
  boolean isIn(Measure measure, String key) {
    return entries.get(key) instanceof Value.Text text
        && measure.has(Measure.Written.of(text.text()).unit());
  }

  double requiredNumber(String key, Range range) {
    require(key, range.example());
    return number(key, range).orElse(Double.NaN);
  }

  /** The numbers of a list, of which a single number is the shortest. */
  List<Double> numbers(String key, Range range) {
    Value value = value(key).orElse(null);
    if (value == null) {
      return List.of();
    }
    List<Value> items = value instanceof Value.Items list ? list.items() : List.of(value);
    return items.stream()
        .map(item -> new Value.Keyed(place, Map.of(key, item)))
        .map(item -> new Fields(item, subject, numerals, problems).requiredNumber(key, range))
        .toList();
  }

  Optional<Boolean> flag(String key) {
    Optional<String> word = text(key).map(text -> text.toLowerCase(Locale.ROOT));
    if (word.isPresent() && !YES.contains(word.get()) && !NO.contains(word.get())) {
      reject(key, "true or false.");
      return Optional.empty();
    }
    return word.map(YES::contains);
  }

  /** One of a type's constants. */
  <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    String word = text(key).orElse(null);
    if (word == null) {
      return Optional.empty();
    }
    Optional<E> chosen = Labels.parse(type, word.replace('_', '-').replace(' ', '-'));
    if (chosen.isEmpty()) {
      List<String> labels = Labels.all(type);
      String choices = "one of " + String.join(", ", labels) + ".";
      reject(key, (choices + " " + Spelling.suggest(word, labels, "")).strip());
    }
    return chosen;
  }

  /** Reports a value, and what it must be instead. */
  void reject(String key, String wanted) {
    error(key, "is " + shown(entries.get(key)) + " but must be " + wanted);
  }

  /** Reports a key, with the rest of a sentence that starts with its name. */
  void error(String key, String rest) {
    problems.error(place(key), label(key) + " " + rest);
  }

  /** As {@link #error}, for something that does not stop the site from running. */
  void warn(String key, String rest) {
    problems.warn(key + " " + rest, place(key), label(key) + " " + rest);
  }

  private String label(String key) {
    return key + " of " + subject;
  }

  private static String shown(@Nullable Value value) {
    return value == null ? "missing" : value.shown();
  }
}
