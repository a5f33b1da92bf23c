package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Words;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads single values in the many ways that firmware and payload decoders write them. */
final class Values {
  /** A number, NaN if there is none, with the text that follows it. */
  record Amount(double number, String unit) {}

  private static final int MAX_CHARS = 64;
  private static final Pattern AMOUNT =
      Pattern.compile("([-+]?\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d+)?)\\h*(\\D.*)?");
  private static final Place NOWHERE = Place.whole(Path.of(""));

  /** As seconds, this is the year 5138; as milliseconds, 1973. */
  private static final double MOST_SECONDS = 1e11;

  private Values() {}

  /** Reads {@code 3.384} and {@code "3.384 V"}. */
  static Amount amount(JsonNode value) {
    if (value.isNumber()) {
      return finite(value.doubleValue(), "");
    }
    String text = Spelling.trim(value.asText());
    Matcher amount = AMOUNT.matcher(text);
    if (text.length() > MAX_CHARS || !amount.matches()) {
      return new Amount(Double.NaN, "");
    }
    return finite(
        Double.parseDouble(amount.group(1).replace(',', '.')),
        Objects.requireNonNullElse(amount.group(2), ""));
  }

  /** NaN unless the value is a number with no unit. */
  static double number(@Nullable JsonNode value) {
    Amount amount = value == null ? null : amount(value);
    return amount != null && amount.unit().isEmpty() ? amount.number() : Double.NaN;
  }

  /** Null unless the value is a whole number, 0 or more. */
  static @Nullable Long count(@Nullable JsonNode value) {
    double number = number(value);
    return number >= 0 && number == Math.rint(number) ? Long.valueOf((long) number) : null;
  }

  /** Reads a date and time, in UTC unless it has a zone, or Unix time in seconds or finer. */
  static @Nullable Instant time(@Nullable JsonNode value) {
    double number = number(value);
    if (value == null || !Double.isNaN(number)) {
      while (number >= MOST_SECONDS) {
        number /= 1000;
      }
      return unixTime(number);
    }
    try {
      return new Timestamps(ZoneOffset.UTC, Timestamps.Column.NONE)
          .parse(new Value.Text(NOWHERE, value.asText()));
    } catch (Unreadable e) {
      return null;
    }
  }

  /** Null for 0, which is how a device without a clock says so, and for what no clock shows. */
  static @Nullable Instant unixTime(double seconds) {
    return seconds > 0 && seconds < MOST_SECONDS
        ? Instant.ofEpochMilli(Math.round(seconds * 1000))
        : null;
  }

  /** How a message refers to a value. */
  static String shown(JsonNode value) {
    return Words.quoted(value.isValueNode() ? value.asText() : value.toString());
  }

  private static Amount finite(double number, String unit) {
    return new Amount(Double.isFinite(number) ? number : Double.NaN, unit);
  }
}
