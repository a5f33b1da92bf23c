package io.perennial.daemon.replay;

import io.perennial.daemon.sources.Unit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column's name says of it.
 *
 * @param rank of several columns with one subject, the lowest is read
 * @param electrical whether it names a voltage, in whatever unit
 */
record Heading(Subject subject, @Nullable Unit unit, int rank, boolean electrical) {
  /** What a column can hold, each with its usual names, the surest first. */
  enum Subject {
    TIME(
        "(?:timestamp|tmstamp|datetime|(?:unix|received)?time|ts|(?:received|created)(?:at)?)"
            + "(?:utc|gmt|local|s|ms)?"),
    DATE("(?:date|day)(?:utc|gmt|local)?"),
    NODE(
        "(?:node|mote)(?:id|name)?",
        "deveui|device(?:id|eui|name)?",
        "(?:sensor|station|entity)(?:id|name)?|name",
        "id"),
    SEQ("seq|sequence|fcnt|framecounter"),
    BOOT("boot"),
    HARVESTED("harvested(?:j|joules)"),
    TOPIC("topic"),
    PAYLOAD("payload", "message"),
    TEMPERATURE(
        "(?:bat(?:t|tery)?|internal|panel|p)temp(?:erature)?", "(?:air|ambient)?temp(?:erature)?"),
    BATTERY(
        "[uv]?bat(?:t|ter+y)?(?:level|life|voltage|charge|energy|remaining)?",
        "(?:supply|cell)?voltage|volts?|vcc|vdd|soc|stateofcharge|energy");

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList gives an immutable list.
    private final List<Pattern> names;

    Subject(String... names) {
      String ending = "(" + ColumnUnits.anySpelling() + "|)(?:avg|mean|min)?";
      this.names =
          Stream.of(names).map(name -> Pattern.compile("(?:" + name + ")" + ending)).toList();
    }
  }

  private static final Pattern ELECTRICAL = Pattern.compile("^[uv]|volt");

  /** Empty for a column that a replay does not read. */
  static Optional<Heading> of(String name) {
    String bare = ColumnUnits.bare(name);
    for (Subject subject : Subject.values()) {
      for (int rank = 0; rank < subject.names.size(); rank++) {
        Matcher words = subject.names.get(rank).matcher(bare);
        if (words.matches()) {
          Unit unit =
              ColumnUnits.named(words.group(1)).filter(u -> measures(u, subject)).orElse(null);
          if (unit != null || words.group(1).isEmpty()) {
            return Optional.of(new Heading(subject, unit, rank, ELECTRICAL.matcher(bare).find()));
          }
        }
      }
    }
    return Optional.empty();
  }

  static boolean measures(Unit unit, Subject subject) {
    return subject == (unit.isTemperature() ? Subject.TEMPERATURE : Subject.BATTERY);
  }
}
