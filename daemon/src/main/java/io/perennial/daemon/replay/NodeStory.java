package io.perennial.daemon.replay;

import io.perennial.control.NodeState;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Gauges;
import io.perennial.daemon.text.Words;
import io.perennial.estimation.Endurance;
import io.perennial.model.Chemistry;
import io.perennial.model.Curve;
import io.perennial.model.Labels;
import io.perennial.model.Level;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts one node's forecast, battery changes and gaps into words. */
final class NodeStory {
  static final String NOTHING = "-";

  private static final int MOST_LISTED = 3;
  private static final int MOST_SWAPS = 8;
  private static final DateTimeFormatter MINUTE = inUtc("uuuu-MM-dd HH:mm");
  private static final DateTimeFormatter DAY = inUtc("uuuu-MM-dd");

  /** Nearer than this, a day is too coarse for a forecast. */
  private static final Duration SOON = Duration.ofDays(2);

  /** A date centuries away would be no forecast. */
  private static final double FARTHEST_SECONDS = 1e10;

  private final Findings.Node node;
  private final History history;

  NodeStory(Findings.Node node) {
    this.node = node;
    history = node.history();
  }

  static String minute(Instant time) {
    return MINUTE.format(time);
  }

  static String length(Duration duration) {
    return Amounts.time(duration.toMillis() / 1e3);
  }

  String level() {
    if (history.level() instanceof Level.Volts volts) {
      return Amounts.digits(volts.value(), 4) + " V";
    }
    if (history.level() instanceof Level.Percent percent) {
      return Amounts.rough(percent.value()) + "%";
    }
    return history.level() instanceof Level.Joules joules
        ? Amounts.plain(joules.value()) + " J"
        : NOTHING;
  }

  String timeLeft() {
    return node.forecast()
        .map(it -> Double.isFinite(it.seconds()) ? span(it.seconds()) : endless(it))
        .orElse(NOTHING);
  }

  String range() {
    return node.forecast()
        .filter(it -> Double.isFinite(it.leastSeconds()) && it.mostSeconds() > 0)
        .filter(it -> it.leastSeconds() > 0 || Double.isFinite(it.mostSeconds()))
        .map(
            it ->
                span(it.leastSeconds())
                    + (Double.isFinite(it.mostSeconds())
                        ? " to " + span(it.mostSeconds())
                        : " or more"))
        .orElse(NOTHING);
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    Instant last = history.last();
    if (node.state() == NodeState.DEAD && last != null) {
      sentences.add((history.belief().left() ? "Left at " : "Silent since ") + minute(last) + ".");
    }
    sentences.add(node.forecast().map(NodeStory::forecast).orElseGet(this::whyNoForecast));
    node.flags().forEach(flag -> sentences.add(explain(flag)));
    if (history.level() instanceof Level.Volts) {
      guess().ifPresent(sentences::add);
      assumedCutoff().ifPresent(sentences::add);
    }
    addSwaps(sentences);
    addGaps(sentences);
    if (history.missedReports() > 0) {
      sentences.add("Its counter skipped " + Words.count(history.missedReports(), "value") + ".");
    }
    if (history.outliers() > 0) {
      sentences.add(Words.count(history.outliers(), "reading") + " stood out from those before.");
    }
    return sentences;
  }

  private static String forecast(Endurance forecast) {
    Optional<String> soonest = date(forecast, forecast.leastSeconds());
    Optional<String> likely = date(forecast, forecast.seconds());
    if (likely.isEmpty() && forecast.leastSeconds() <= 0) {
      return "Its readings do not tell when it will end.";
    }
    if (likely.isEmpty()) {
      return "No end is in sight"
          + soonest.map(day -> ", and none likely before " + day).orElse("")
          + ".";
    }
    if (forecast.mostSeconds() <= 0) {
      return "It has reached its cutoff.";
    }
    return "Empty around %s (%s%s), by %s."
        .formatted(
            likely.get(),
            soonest.orElseThrow(),
            date(forecast, forecast.mostSeconds()).map(day -> " to " + day).orElse(" or later"),
            Gauges.basis(forecast.basis()));
  }

  private String whyNoForecast() {
    if (node.fitting().node().store() == null) {
      return "No forecast: the site file gives it no battery.";
    }
    if (history.level() instanceof Level.Unknown) {
      return "No forecast: it gave no battery level.";
    }
    return history.last() == null
        ? "No forecast: its levels have no times."
        : "No forecast: none of its levels could be read.";
  }

  private static String explain(Endurance.Flag flag) {
    return Gauges.note(flag)
        + switch (flag) {
          case NO_CURVE -> " Add --chemistry.";
          case OFF_CURVE, ALWAYS_LOW -> " Check --chemistry and --cells.";
          default -> "";
        };
  }

  private Optional<String> guess() {
    Double volts = node.fitting().guessedFromVolts();
    Store store = node.fitting().node().store();
    Chemistry chemistry = store == null ? null : store.chemistry();
    if (volts == null || store == null || chemistry == null) {
      return Optional.empty();
    }
    return Optional.of(
        "Guessed %s from %s V. Correct that with --chemistry and --cells."
            .formatted(
                Words.count(store.cells(), Labels.of(chemistry) + " cell"),
                Amounts.digits(volts, 4)));
  }

  /** Most nodes stop long before their cells do, which would make the forecast far too long. */
  private Optional<String> assumedCutoff() {
    Store store = node.fitting().node().store();
    Curve curve = store == null || store.cutoffJoules() > 0 ? null : store.curve();
    return Optional.ofNullable(curve)
        .filter(it -> node.forecast().filter(end -> end.emptyAt() != null).isPresent())
        .map(
            it ->
                "Took %s V for empty. If the node stops sooner, add --cutoff-v."
                    .formatted(Amounts.rough(it.emptyVolts())));
  }

  private void addSwaps(List<String> sentences) {
    List<Instant> swaps = history.swaps();
    for (int i = Math.max(0, swaps.size() - MOST_SWAPS); i < swaps.size(); i++) {
      String lasted =
          i == 0 ? "" : ", after " + length(Duration.between(swaps.get(i - 1), swaps.get(i)));
      sentences.add("Battery changed " + minute(swaps.get(i)) + lasted + ".");
    }
  }

  private void addGaps(List<String> sentences) {
    Gaps gaps = history.gaps();
    if (gaps.count() == 0) {
      return;
    }
    sentences.add(
        "%s, %s in all%s:"
            .formatted(
                Words.count(gaps.count(), "gap"),
                length(gaps.total()),
                gaps.count() > MOST_LISTED ? ". The longest" : ""));
    for (Gaps.Gap gap : gaps.longest(MOST_LISTED)) {
      sentences.add(
          "  %s to %s (%s)".formatted(minute(gap.from()), minute(gap.to()), length(gap.length())));
    }
  }

  private static Optional<String> date(Endurance forecast, double seconds) {
    boolean soon = forecast.seconds() < (double) SOON.toSeconds();
    return seconds < FARTHEST_SECONDS
        ? Optional.of(
            (soon ? MINUTE : DAY).format(forecast.asOf().plusSeconds(Math.round(seconds))))
        : Optional.empty();
  }

  private static String endless(Endurance forecast) {
    return forecast.leastSeconds() > 0 ? "no end seen" : "unknown";
  }

  private static String span(double seconds) {
    return seconds <= 0 ? "none" : Amounts.time(seconds);
  }

  private static DateTimeFormatter inUtc(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
  }
}
