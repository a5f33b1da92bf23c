package io.perennial.daemon.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A kind of quantity, and the units in which people write it. */
public enum Measure {
  /** A bare "m" could be minutes or months, and is no unit. A year has 365.25 days. */
  TIME(
      "s",
      "seconds, or one with ms, s, min, h, d, w, mo or y",
      "1e-6 us; 1e-3 ms; 1 s sec secs second seconds; 60 min mins minute minutes;"
          + " 3600 h hr hrs hour hours; 86400 d day days; 604800 w wk week weeks;"
          + " 2629800 mo month months; 31557600 y yr yrs year years"),
  ENERGY(
      "j",
      "joules, or one with µJ, mJ, J, kJ, mWh or Wh",
      "1e-12 pj; 1e-9 nj; 1e-6 uj; 1e-3 mj; 1 j joule joules; 1e3 kj; 3.6 mwh; 3600 wh; 3.6e6 kwh"),
  CHARGE("mah", "mAh, or one with mAh or Ah", "1 mah; 1e3 ah"),
  POWER("w", "watts, or one with nW, µW, mW or W", "1e-9 nw; 1e-6 uw; 1e-3 mw; 1 w watt watts"),
  VOLTAGE("v", "volts, or one with mV or V", "1e-3 mv; 1 v volt volts"),
  LENGTH(
      "m",
      "metres, or one with mm, cm, m, km or ft",
      "1e-3 mm; 1e-2 cm; 1 m metre metres meter meters; 1e3 km; 0.3048 ft feet"),
  AREA("m2", "square metres, or one with mm2, cm2 or m2", "1e-6 mm2; 1e-4 cm2; 1 m2");

  /** A number as written, and the unit after it, which may be empty. */
  public record Written(String number, String unit) {
    private static final Pattern UNIT = Pattern.compile("(?<=[\\d.,])\\h*(\\p{L}{1,8}(\\^?2|²)?)$");
    private static final Pattern EXPONENT = Pattern.compile("[eE]2");

    public static Written of(String text) {
      Matcher unit = UNIT.matcher(text);
      return text.length() <= MAX_CHARS && unit.find() && !EXPONENT.matcher(unit.group(1)).matches()
          ? new Written(text.substring(0, unit.start()), unit.group(1))
          : new Written(text, "");
    }
  }

  private static final int MAX_CHARS = 80;
  private static final Pattern PLAIN =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");

  /** To a careful writer these are mega, and to one with the caps lock on, milli. */
  private static final Pattern IN_DOUBT = Pattern.compile("M(J|W|W[hH])");

  private final String suffix;
  private final String wanted;

  @SuppressWarnings("ImmutableEnumChecker") // It is made by Map.copyOf.
  private final Map<String, Double> sizes;

  /** The table gives each size in the base unit, then its spellings. */
  Measure(String suffix, String wanted, String table) {
    this.suffix = suffix;
    this.wanted = wanted;
    Map<String, Double> bySpelling = new HashMap<>();
    for (String entry : table.split("; ", -1)) {
      String[] words = entry.split(" ", -1);
      Stream.of(words).skip(1).forEach(word -> bySpelling.put(word, Double.valueOf(words[0])));
    }
    this.sizes = Map.copyOf(bySpelling);
  }

  /** That of a key which ends in its unit, such as {@code idle_w}, or of a coordinate. */
  public static Optional<Measure> ofKey(String key) {
    if (key.length() == 1 && "xyz".contains(key)) {
      return Optional.of(LENGTH);
    }
    if (key.endsWith("_j_per_bit")) {
      return Optional.of(ENERGY);
    }
    String last = key.substring(key.lastIndexOf('_') + 1);
    return Stream.of(values()).filter(measure -> measure.suffix.equals(last)).findFirst();
  }

  /** Completes "a number of ...". */
  public String wanted() {
    return wanted;
  }

  /** Whether this is one of the measure's units. */
  public boolean has(String unit) {
    return sizes.containsKey(normal(unit)) && !IN_DOUBT.matcher(unit).matches();
  }

  /** A number in the base unit, or NaN if the unit is neither empty nor one of these. */
  public double convert(double number, String unit) {
    if (unit.isEmpty() || !Double.isFinite(number)) {
      return number;
    }
    // In decimal, so that 15 µW is the very number that 1.5e-5 is.
    return has(unit)
        ? BigDecimal.valueOf(number)
            .multiply(BigDecimal.valueOf(sizes.getOrDefault(normal(unit), 1.0)))
            .doubleValue()
        : Double.NaN;
  }

  /** Reads a flag or a query. Empty unless the text is a finite amount, of zero or more. */
  public OptionalDouble parse(String text) {
    Written written = Written.of(text.strip());
    double amount =
        PLAIN.matcher(written.number()).matches()
            ? convert(Double.parseDouble(written.number()), written.unit())
            : Double.NaN;
    return Double.isFinite(amount) ? OptionalDouble.of(amount) : OptionalDouble.empty();
  }

  private static String normal(String unit) {
    return Normalizer.normalize(unit, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replace('μ', 'u')
        .replace("^", "");
  }
}
