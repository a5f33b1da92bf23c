package io.perennial.daemon.reproduce.mansourkiaie;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Tuning;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;

/**
 * A sensor on each of nine floors, above a sink.
 *
 * @param reachFloors how far a radio reaches
 * @param restSeconds the part of a cycle after forwarding, in which every node harvests
 */
record Building(int reachFloors, double harvestWatts, double restSeconds, double storeJoules) {
  /** The paper's 17 slots of 10 ms. */
  static final double FORWARDING_SECONDS = 0.17;

  static final double INDOOR_WATTS = 3.2e-6;

  /**
   * Four floors is the least reach at which nine packets arrive in the paper's 17 transmissions.
   * The stores are its 1200 mAh, at 3 V.
   */
  static final Building USUAL = new Building(4, INDOOR_WATTS, 0, 12_960);

  private static final int FLOORS = 9;
  private static final double FLOOR_METRES = 10.0 / 3;
  private static final double LONGEST_PERIOD_SECONDS = 600;
  private static final Radio RADIO =
      new Radio(new Radio.FirstOrder(50e-9, 100e-12, 2), 2000, 0, 0.25, false);

  Building reaching(int floors) {
    return new Building(floors, harvestWatts, restSeconds, storeJoules);
  }

  Building harvesting(double watts, double seconds) {
    return new Building(reachFloors, watts, seconds, storeJoules);
  }

  Building storing(double joules) {
    return new Building(reachFloors, harvestWatts, restSeconds, joules);
  }

  Site site(Policies.Routing routing, Policies.DutyCycle dutyCycle) {
    List<Node> nodes = new ArrayList<>();
    nodes.add(Node.builder("ground", Role.SINK).position(new Position(0, 0, 0)).build());
    for (int floor = 1; floor <= FLOORS; floor++) {
      nodes.add(
          Node.builder("floor-" + floor, Role.SENSOR)
              .position(new Position(0, 0, floor * FLOOR_METRES))
              .store(Store.full(storeJoules))
              .harvestWatts(harvestWatts)
              .build());
    }
    double rangeMetres = (reachFloors + 0.5) * FLOOR_METRES;
    return Site.of(
            "nine-floors",
            new Cycle(FORWARDING_SECONDS + restSeconds, LONGEST_PERIOD_SECONDS, 0.01, 16, true),
            RADIO,
            nodes,
            Proximity.linksWithin(nodes, rangeMetres, Integer.MAX_VALUE).orElseThrow())
        .withPolicies(Policies.DEFAULT.withRouting(routing).withDutyCycle(dutyCycle));
  }

  /** Until the first death, at a period that never stretches. */
  double lifetimeSeconds(Policies.Routing routing, long seed) {
    Site site = site(routing, Policies.DutyCycle.NONE);
    Tuning exact = Tuning.DEFAULT.with(new Tuning.Balanced(0, seed, 1));
    return plan(site.withPolicies(site.policies().withTuning(exact))).lifetimeSeconds();
  }

  static Plan plan(Site site) {
    Planner planner = new Planner(InstantSource.fixed(Instant.EPOCH));
    return ((Outcome.Planned) planner.plan(Snapshot.of(site))).plan();
  }
}
