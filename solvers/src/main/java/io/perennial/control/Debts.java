package io.perennial.control;

import io.perennial.bursts.Grant;
import io.perennial.control.TransferMemory.Debt;
import io.perennial.model.NodeId;
import io.perennial.model.Store;
import io.perennial.model.Transfer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The transfers that were granted, and the part of their cost that no report has shown yet. */
final class Debts {
  /** A node that never reports a level has its oldest debts merged. */
  private static final int MOST_DEBTS = 16;

  private final List<Transfer> running = new ArrayList<>();
  private final Map<NodeId, List<Debt>> byNode = new HashMap<>();

  void add(Grant grant) {
    Transfer transfer = grant.transfer();
    if (transfer.cycles() == 0) {
      return;
    }
    running.add(transfer);
    // The last cycle begins before the transfer's end, and so may outlast it.
    Duration cycle =
        Duration.between(transfer.effective(), transfer.until()).dividedBy(transfer.cycles());
    Instant paidAt = transfer.until().plus(cycle);
    grant
        .joules()
        .forEach((node, joules) -> owe(node, new Debt(node, joules, transfer.effective(), paidAt)));
  }

  /** Forgets removed nodes, and the transfers that they were to carry. */
  void keepOnly(Set<NodeId> listed) {
    byNode.keySet().retainAll(listed);
    running.removeIf(
        transfer ->
            transfer.routes().stream().anyMatch(route -> !listed.containsAll(route.path())));
  }

  List<Debt> remember() {
    return new TreeMap<>(byNode).values().stream().flatMap(List::stream).toList();
  }

  void restore(TransferMemory memory) {
    running.addAll(memory.running());
    memory.debts().forEach(debt -> owe(debt.node(), debt));
  }

  List<Transfer> running(Instant now) {
    running.removeIf(transfer -> !transfer.until().isAfter(now));
    return running;
  }

  /**
   * Carries a measured store forward to now, and takes off the debts that it does not show.
   *
   * @param gainWatts sure harvest less routine draw
   */
  Store carry(
      NodeId node, Store store, @Nullable Instant measuredAt, double gainWatts, Instant now) {
    List<Debt> owed = byNode.getOrDefault(node, new ArrayList<>());
    owed.removeIf(debt -> measuredAt != null && !measuredAt.isBefore(debt.paidAt()));
    double fullJoules = Math.max(store.capacityJoules(), store.energyJoules());
    double joules = store.energyJoules();
    Instant time = measuredAt;
    for (Debt debt : owed) {
      Instant due = debt.paidAt().isBefore(now) ? debt.paidAt() : now;
      joules = Math.min(fullJoules, joules + gainWatts * seconds(time, due)) - debt.joules();
      time = due;
    }
    joules = Math.min(fullJoules, joules + gainWatts * seconds(time, now));
    return store.withEnergy(Math.max(0, joules));
  }

  /** What transfers cost a node on average between two times, each paid evenly as it ran. */
  double watts(NodeId node, @Nullable Instant from, @Nullable Instant to) {
    if (from == null || to == null || seconds(from, to) == 0) {
      return 0;
    }
    double joules = 0;
    for (Debt debt : byNode.getOrDefault(node, List.of())) {
      joules += debt.joules() * (paidShare(debt, to) - paidShare(debt, from));
    }
    return joules / seconds(from, to);
  }

  private static double paidShare(Debt debt, Instant time) {
    return time.isBefore(debt.paidAt())
        ? seconds(debt.from(), time) / Math.max(1, seconds(debt.from(), debt.paidAt()))
        : 1;
  }

  private void owe(NodeId node, Debt debt) {
    List<Debt> owed = byNode.computeIfAbsent(node, id -> new ArrayList<>());
    owed.add(debt);
    owed.sort(Comparator.comparing(Debt::paidAt));
    if (owed.size() > MOST_DEBTS) {
      Debt oldest = owed.remove(0);
      owed.set(
          0,
          new Debt(
              node, oldest.joules() + owed.get(0).joules(), oldest.from(), owed.get(0).paidAt()));
    }
  }

  private static double seconds(@Nullable Instant from, Instant to) {
    return from == null ? 0 : Math.max(0, Duration.between(from, to).toSeconds());
  }
}
