package io.perennial.simulator;

import io.perennial.model.Cell;
import io.perennial.model.Transfer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Carries out transfers beside the routine traffic, and counts each node's burst packets. */
final class Bursts {
  /** A step knows nothing of a transfer's draw, so a death in one is placed to within this part. */
  private static final int STEPS_PER_TRANSFER = 16;

  private record Run(long fromMillis, long untilMillis, int cycles, List<Convoy> convoys) {
    long cyclesBy(long millis) {
      double share = (double) (millis - fromMillis) / (untilMillis - fromMillis);
      return (long) (cycles * Math.max(0, Math.min(1, share)));
    }

    long nextLookMillis(long nowMillis) {
      long stepMillis = 1 + (untilMillis - fromMillis) / Math.min(cycles, STEPS_PER_TRANSFER);
      return nowMillis < fromMillis ? fromMillis : Math.min(untilMillis, nowMillis + stepMillis);
    }
  }

  private final Mesh mesh;
  private final Dice dice;
  private final List<Run> runs = new ArrayList<>();
  private final long[] wanted;
  private final long[] delivered;
  private long granted;

  Bursts(Mesh mesh, Dice dice) {
    this.mesh = mesh;
    this.dice = dice;
    wanted = new long[mesh.motes.size()];
    delivered = new long[mesh.motes.size()];
  }

  /** Notes a new record, whether or not its node can announce it. */
  void want(Mote source, long bytes) {
    wanted[source.index] += mesh.packetsOf(bytes);
  }

  /**
   * Takes a transfer. A late one starts now: a fast field outruns a whole transfer in one solve.
   */
  void begin(Transfer transfer, Instant now, long nowMillis) {
    Instant from = transfer.effective().isAfter(now) ? transfer.effective() : now;
    long lengthMillis = Duration.between(transfer.effective(), transfer.until()).toMillis();
    if (transfer.cycles() == 0 || lengthMillis <= 0) {
      return;
    }
    List<Convoy> convoys = new ArrayList<>();
    for (Transfer.Route route : transfer.routes()) {
      if (route.path().size() > 1
          && route.path().stream().allMatch(n -> mesh.find(n).isPresent())) {
        convoys.add(new Convoy(route, mesh));
        granted += route.packets();
      }
    }
    long fromMillis = nowMillis + Duration.between(now, from).toMillis();
    runs.add(new Run(fromMillis, fromMillis + lengthMillis, transfer.cycles(), convoys));
  }

  /** The cells of the transfers that are under way. */
  List<Cell> cellsAt(long millis) {
    return runs.stream()
        .filter(run -> run.fromMillis <= millis)
        .flatMap(run -> run.convoys.stream())
        .flatMap(Convoy::cells)
        .toList();
  }

  /** The latest time at which the next step may end. */
  long nextMillis(long nowMillis) {
    long next = Long.MAX_VALUE;
    for (Run run : runs) {
      next = Math.min(next, run.nextLookMillis(nowMillis));
    }
    return next;
  }

  /** Runs the cycles that end within a step. What is on its way when a transfer ends is lost. */
  void run(long fromMillis, long toMillis) {
    for (Run run : runs) {
      long cycles = run.cyclesBy(toMillis) - run.cyclesBy(fromMillis);
      run.convoys.forEach(convoy -> delivered[convoy.source.index] += convoy.run(cycles, dice));
    }
    runs.removeIf(run -> run.untilMillis <= toMillis);
  }

  long wanted(Mote source) {
    return wanted[source.index];
  }

  long delivered(Mote source) {
    return delivered[source.index];
  }

  /** Some packets, and those of transfers too. */
  Packets plus(Packets routine) {
    long arrived = Arrays.stream(delivered).sum();
    long waiting =
        runs.stream().flatMap(run -> run.convoys.stream()).mapToLong(Convoy::waitingPackets).sum();
    return new Packets(
        routine.made() + granted,
        routine.delivered() + arrived,
        routine.queued() + waiting,
        routine.dropped() + granted - arrived - waiting,
        routine.returned());
  }
}
