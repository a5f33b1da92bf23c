package io.perennial.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Routes, activity levels and cells for a whole site. A lifetime without end is infinite.
 *
 * @param epoch 0 until a coordinator adopts the plan
 * @param lifetimeSeconds time until the first planned node reaches its cutoff
 * @param boundSeconds proved: no plan with steady draws lives longer at this period
 * @param baselineLifetimeSeconds what {@code etx-tree} with equal activity would reach
 * @param critical the nodes that die first, dearest first
 * @param unreachable working nodes that have no route to a sink
 * @param nodes every node that has a route; sinks are not listed
 * @param withinCycle whether the cells are ordered so that a packet can reach a sink in the cycle
 *     that made it; false where only an unordered packing fits the period
 * @param balance absent unless the routing policy aims at even energy
 */
public record Plan(
    String site,
    long epoch,
    double periodSeconds,
    double lifetimeSeconds,
    double boundSeconds,
    double baselineLifetimeSeconds,
    Duration solveTime,
    List<NodeId> critical,
    List<NodeId> unreachable,
    List<NodePlan> nodes,
    List<Cell> cells,
    boolean withinCycle,
    Shortage shortage,
    @Nullable Balance balance) {

  public Plan {
    critical = List.copyOf(critical);
    unreachable = List.copyOf(unreachable);
    nodes = List.copyOf(nodes);
    cells = List.copyOf(cells);
  }

  public Plan withEpoch(long adopted) {
    return new Plan(
        site,
        adopted,
        periodSeconds,
        lifetimeSeconds,
        boundSeconds,
        baselineLifetimeSeconds,
        solveTime,
        critical,
        unreachable,
        nodes,
        cells,
        withinCycle,
        shortage,
        balance);
  }
}
