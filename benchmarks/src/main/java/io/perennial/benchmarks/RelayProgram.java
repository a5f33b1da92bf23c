package io.perennial.benchmarks;

import static io.perennial.sites.Harvesters.RECEIVE_JOULES;
import static io.perennial.sites.Harvesters.SEND_JOULES;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The fewest relays as one mixed integer program for SCIP. It shares no code with the product. */
final class RelayProgram {
  private static final Duration LIMIT = Duration.ofSeconds(30);

  /** A node's packets, and its load in units of one attempt's sending. */
  private record Rows(MPConstraint balance, MPConstraint load) {}

  private RelayProgram() {}

  /** The optimum; empty if SCIP has not proved one in time. */
  static OptionalLong fewest(Site site, List<NodeId> unreachable) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("SCIP");
    try {
      solver.setTimeLimit(LIMIT.toMillis());
      write(site, unreachable, solver);
      return solver.solve() == MPSolver.ResultStatus.OPTIMAL
          ? OptionalLong.of(Math.round(solver.objective().value()))
          : OptionalLong.empty();
    } finally {
      solver.delete();
    }
  }

  private static void write(Site site, List<NodeId> unreachable, MPSolver solver) {
    double receive = RECEIVE_JOULES / SEND_JOULES;
    double worst = site.links().stream().mapToDouble(Link::deliveryRatio).min().orElse(1);
    Map<NodeId, Rows> rows = new HashMap<>();
    for (Node node : site.nodes()) {
      if (!node.isSink() && !unreachable.contains(node.id())) {
        double means = node.harvestWatts() * site.cycle().periodSeconds() / SEND_JOULES;
        MPConstraint load = solver.makeConstraint(-MPSolver.infinity(), means);
        MPVariable relay = solver.makeBoolVar("");
        load.setCoefficient(relay, -site.nodes().size() * (1 + receive) / worst);
        solver.objective().setCoefficient(relay, 1);
        rows.put(node.id(), new Rows(solver.makeConstraint(1, 1), load));
      }
    }
    for (Link link : site.links()) {
      Rows from = rows.get(link.from());
      Rows to = rows.get(link.to());
      if (from != null) {
        MPVariable packets = solver.makeNumVar(0, MPSolver.infinity(), "");
        from.balance.setCoefficient(packets, 1);
        from.load.setCoefficient(packets, 1 / link.deliveryRatio());
        if (to != null) {
          to.balance.setCoefficient(packets, -1);
          to.load.setCoefficient(packets, receive / link.deliveryRatio());
        }
      }
    }
  }
}
