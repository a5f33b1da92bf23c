package io.perennial.daemon.text;

import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.StreamOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A stream's routes, for people. */
public final class StreamText {
  /** A smaller gap than this is rounding. */
  private static final double NO_GAP = 1e-6;

  private StreamText() {}

  public static List<String> lines(Policies.Stream policy, StreamOutcome.Routed stream) {
    StreamOutcome.Route first = stream.routes().get(0);
    Columns summary =
        new Columns()
            .row("source", first.path().get(0).value())
            .row(
                "lifetime",
                Amounts.time(stream.lifetimeSeconds())
                    + ", over "
                    + Words.count(stream.routes().size(), "route"))
            .row("bound", bound(stream))
            .row(
                "search",
                "%s, %s%s"
                    .formatted(
                        Labels.of(policy),
                        Words.count(stream.evaluations(), "route evaluation"),
                        stream.cutShort() ? ", ended by --time-limit" : ""));
    List<String> lines = new ArrayList<>(summary.lines());
    lines.add("");
    lines.addAll(first.powersDbm().isEmpty() ? paths(stream) : pathsWithPowers(stream));
    return lines;
  }

  private static String bound(StreamOutcome.Routed stream) {
    if (stream.gap() < NO_GAP) {
      return "proved the longest possible";
    }
    return Double.isInfinite(stream.boundSeconds())
        ? "none was proved"
        : "no routes last longer than %s: a gap of %s"
            .formatted(Amounts.time(stream.boundSeconds()), Amounts.share(stream.gap()));
  }

  private static List<String> paths(StreamOutcome.Routed stream) {
    Columns table = new Columns().row("use for", "path");
    stream.routes().forEach(route -> table.row(Amounts.time(route.durationSeconds()), path(route)));
    return table.lines();
  }

  private static List<String> pathsWithPowers(StreamOutcome.Routed stream) {
    Columns table = new Columns().row("use for", "bit errors", "path", "powers (dBm)");
    for (StreamOutcome.Route route : stream.routes()) {
      table.row(
          Amounts.time(route.durationSeconds()),
          String.format(Locale.ROOT, "%.2g", route.bitErrorRate()),
          path(route),
          route.powersDbm().stream()
              .map(dbm -> String.format(Locale.ROOT, "%.1f", dbm))
              .collect(Collectors.joining(" ")));
    }
    return table.lines();
  }

  private static String path(StreamOutcome.Route route) {
    return route.path().stream().map(NodeId::value).collect(Collectors.joining(" > "));
  }
}
