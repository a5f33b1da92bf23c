package io.perennial.daemon.page;

import io.perennial.harvest.Outlook;
import io.perennial.model.NodePlan;
import io.perennial.model.Store;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a node's energy goes from its last reading, if it keeps its planned draw. */
public record Forecast(Kind kind, List<Reading> readings) {
  /** What is assumed of the harvest. */
  public enum Kind {
    STEADY,
    /** The dull spell that the controller plans for. */
    CAUTIOUS
  }

  private static final double LONGEST_SECONDS = 50 * 365.25 * 86_400;

  /** How far a store that does not drain is followed. */
  private static final Duration SUSTAINED = Duration.ofDays(7);

  public Forecast {
    readings = List.copyOf(readings);
  }

  /** There is none for a node that has no store, no part in the plan or no known drain. */
  public static Optional<Forecast> of(Standing node, Reading last) {
    Store listed = node.listed().store();
    NodePlan part = node.part();
    if (listed == null || part == null || !node.isSpending()) {
      return Optional.empty();
    }
    Store store = listed.withEnergy(last.energyJoules());
    double watts = part.draw().watts();
    Outlook outlook = node.outlook();
    if (outlook == null && node.prospect() == Prospect.LEARNING) {
      return Optional.empty();
    }
    return Optional.of(
        outlook == null
            ? steady(store, last, node.harvestWatts() - watts)
            : cautious(store, last, outlook, watts));
  }

  private static Forecast steady(Store store, Reading last, double gainWatts) {
    double seconds =
        gainWatts < 0
            ? Math.min(LONGEST_SECONDS, store.usableJoules() / -gainWatts)
            : (double) SUSTAINED.toSeconds();
    double roomJoules = Math.max(0, store.capacityJoules() - last.energyJoules());
    List<Reading> readings = new ArrayList<>(List.of(last));
    if (gainWatts * seconds > roomJoules && roomJoules > 0) {
      readings.add(after(last, roomJoules / gainWatts, roomJoules));
    }
    readings.add(after(last, seconds, Math.min(roomJoules, gainWatts * seconds)));
    return new Forecast(Kind.STEADY, readings);
  }

  private static Forecast cautious(Store store, Reading last, Outlook outlook, double watts) {
    List<Reading> readings = new ArrayList<>(List.of(last));
    for (Outlook.Point point : outlook.course(last.time(), store.usableJoules(), watts)) {
      readings.add(new Reading(point.time(), store.cutoffJoules() + point.usableJoules()));
    }
    return new Forecast(Kind.CAUTIOUS, readings);
  }

  private static Reading after(Reading last, double seconds, double gainJoules) {
    return new Reading(
        last.time().plusSeconds(Math.round(seconds)),
        Math.max(0, last.energyJoules() + gainJoules));
  }
}
