package io.perennial.daemon.site;

import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Words;
import io.perennial.model.Curve;
import io.perennial.model.Curve.Point;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A discharge curve as one line of volts=percent pairs, so that it fits in a table's cell. */
public final class CurveText {
  private static final String EXAMPLE = "such as 3.2=100 2.5=50 2.0=0.";
  private static final int MOST_POINTS = 101;
  private static final String NUMBER = "(\\d{1,4}(?:\\.\\d{1,20})?)";
  private static final Pattern PAIR = Pattern.compile(NUMBER + "[Vv]?=" + NUMBER + "%?");

  private CurveText() {}

  public static String write(Curve curve) {
    return curve.points().stream()
        .map(point -> plain(point.volts(), 0) + "=" + plain(point.share(), 2))
        .collect(Collectors.joining(" "));
  }

  /** Absent if the key is missing, or was reported as bad. */
  static Optional<Curve> read(Fields fields, String key) {
    if (!fields.has(key)) {
      return Optional.empty();
    }
    if (!(fields.value(key).orElseThrow() instanceof Value.Text text)) {
      fields.reject(key, "one line of volts=percent pairs, " + EXAMPLE);
      return Optional.empty();
    }
    List<Point> points = new ArrayList<>();
    String tidy = text.text().strip().replaceAll("\\s+", " ").replaceAll(" (?=[=%Vv])|(?<==) ", "");
    for (String word : tidy.split("[ ,;]+", MOST_POINTS + 1)) {
      Matcher pair = PAIR.matcher(word);
      if (points.size() == MOST_POINTS) {
        fields.error(
            key, "has more than " + MOST_POINTS + " points. Keep one for each percent at most.");
        return Optional.empty();
      }
      if (!pair.matches()) {
        fields.error(
            key, "has " + Words.quoted(word) + " but must be volts=percent pairs, " + EXAMPLE);
        return Optional.empty();
      }
      double share = new BigDecimal(pair.group(2)).movePointLeft(2).doubleValue();
      points.add(new Point(Double.parseDouble(pair.group(1)), share));
    }
    points.sort(Comparator.comparingDouble(Point::share));
    Optional<String> fault = fault(points);
    fault.ifPresent(rest -> fields.error(key, rest));
    return fault.isPresent() ? Optional.empty() : Optional.of(new Curve(points));
  }

  private static Optional<String> fault(List<Point> points) {
    double least = points.get(0).share();
    double most = points.get(points.size() - 1).share();
    if (least != 0 || most != 1) {
      return Optional.of(
          "runs from %s%% to %s%% but must run from 0%% to 100%%, %s"
              .formatted(plain(least, 2), plain(most, 2), EXAMPLE));
    }
    for (int i = 1; i < points.size(); i++) {
      Point low = points.get(i - 1);
      Point high = points.get(i);
      if (high.volts() <= low.volts() || high.share() == low.share()) {
        return Optional.of(
            "has %s V at %s%% and %s V at %s%%, but volts and percent must rise together. Drop one."
                .formatted(
                    plain(low.volts(), 0),
                    plain(low.share(), 2),
                    plain(high.volts(), 0),
                    plain(high.share(), 2)));
      }
    }
    return Optional.empty();
  }

  private static String plain(double value, int powerOfTen) {
    return BigDecimal.valueOf(value)
        .movePointRight(powerOfTen)
        .stripTrailingZeros()
        .toPlainString();
  }
}
