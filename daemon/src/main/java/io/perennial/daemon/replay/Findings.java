package io.perennial.daemon.replay;

import io.perennial.control.NodeState;
import io.perennial.estimation.Endurance;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a replay found.
 *
 * @param end the time of the last message; absent if the log gives no times
 * @param unheard the site file's sensors and relays that the log has nothing from
 */
record Findings(@Nullable Instant end, Tally tally, List<Node> nodes, List<String> unheard) {
  /** A node, and its state when the log ends. */
  record Node(String id, NodeState state, Fitting fitting, History history) {
    static final Comparator<Node> SOONEST_EMPTY_FIRST =
        Comparator.comparing(
                (Node node) -> node.forecast().map(Endurance::emptyAt).orElse(Instant.MAX))
            .thenComparing(Node::id);

    /** Empty for a node that gave no level that could be read and placed in time. */
    Optional<Endurance> forecast() {
      return Optional.ofNullable(history.belief().endurance())
          .filter(endurance -> history.belief().measuredAt() != null)
          .filter(endurance -> !endurance.asOf().equals(LogClock.UNDATED));
    }

    List<Endurance.Flag> flags() {
      Endurance endurance = history.belief().endurance();
      return endurance == null ? List.of() : endurance.flags().stream().sorted().toList();
    }
  }

  Findings {
    nodes = List.copyOf(nodes);
    unheard = List.copyOf(unheard);
  }

  @Nullable Instant start() {
    return nodes.stream()
        .map(node -> node.history().first())
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  List<String> warnings() {
    return end != null
        ? List.of()
        : List.of(
            "The log gives no times, so it shows no forecasts or gaps. Record one with perennial run --record, or with mosquitto_sub -F %j.");
  }
}
