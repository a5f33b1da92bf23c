package io.perennial.control;

import io.perennial.model.Parent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a node's orders change, in words that follow its name. */
final class OrderWords {
  private OrderWords() {}

  /** Such as "sends to b instead of a; its slots change". */
  static String of(@Nullable Orders before, Orders after) {
    boolean idle = after.parents().isEmpty() && after.cells().isEmpty();
    if (before == null) {
      return "first schedule: " + (idle ? "does nothing" : duties(after));
    }
    if (idle && !before.cells().isEmpty()) {
      return "stops sampling, sending and listening";
    }
    List<String> parts = differences(before, after);
    return parts.isEmpty() ? "its shares move by under 1%" : String.join("; ", parts);
  }

  private static List<String> differences(Orders before, Orders after) {
    List<String> parts = new ArrayList<>();
    if (!parents(before).equals(parents(after))) {
      parts.add(
          "sends to "
              + parents(after)
              + (before.parents().isEmpty() ? "" : " instead of " + parents(before)));
    }
    if (!percent(before.activity()).equals(percent(after.activity()))) {
      parts.add(
          "samples in %s of cycles instead of %s"
              .formatted(percent(after.activity()), percent(before.activity())));
    } else if (!before.turn().equals(after.turn())) {
      parts.add("takes other turns");
    }
    if (before.periodSeconds() != after.periodSeconds()) {
      parts.add(
          "period %s instead of %s"
              .formatted(Words.span(after.periodSeconds()), Words.span(before.periodSeconds())));
    }
    if (!Objects.equals(before.backup(), after.backup())) {
      parts.add(after.backup() == null ? "has no backup" : "falls back on " + after.backup());
    }
    if (!before.cells().equals(after.cells())) {
      parts.add("its slots change");
    }
    return parts;
  }

  private static String duties(Orders orders) {
    return orders.parents().isEmpty()
        ? "listens in " + Words.count(orders.cells().size(), "cell")
        : "sends to %s; samples in %s of cycles"
            .formatted(parents(orders), percent(orders.activity()));
  }

  private static String parents(Orders orders) {
    List<Parent> parents = orders.parents();
    if (parents.size() < 2) {
      return parents.isEmpty() ? "nobody" : parents.get(0).id().value();
    }
    return parents.stream()
        .sorted(Comparator.comparing(Parent::id))
        .map(parent -> parent.id() + " (" + percent(parent.share()) + ")")
        .collect(Collectors.joining(", "));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
