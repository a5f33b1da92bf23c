package io.perennial.relays;

import io.perennial.model.Node;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.network.Demand;
import io.perennial.network.HarvestTree;
import io.perennial.network.Network;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.InstantSource;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names the nodes that need an unlimited relay beside them. A relay has its node's links and takes
 * over its whole load, so the pair is planned as one mains node.
 */
public final class RelayAdvisor {
  private final RelayQuestion question;
  private final Timing timing;
  private final Means means;
  private final Trial trial;

  private RelayAdvisor(RelayQuestion question, Site site, double period, InstantSource clock) {
    this.question = question;
    timing = new Timing(question.timeLimit(), clock);
    Network network = new Network(Snapshot.of(site).site(), Set.of());
    means = means(new Demand(network, period, Demand.Sharing.CHOSEN));
    trial = new Trial(site, means, clock);
  }

  /** Answers a question. The clock serves only the time limit. */
  public static Advice advise(RelayQuestion question, InstantSource clock) {
    Site written = question.site();
    Site site = written.withPolicies(written.policies().withRouting(Policies.Routing.PRICED));
    if (question.aggregates()) {
      return new RelayAdvisor(question, site, site.cycle().periodSeconds(), clock).aggregated();
    }
    // With no energy limit anywhere, only airtime can lengthen the period or rule out a plan.
    Site unlimited = site.withNodes(site.nodes().stream().map(RelayAdvisor::relayed).toList());
    Outcome outcome = Trial.outcome(unlimited, new Planner(clock), clock);
    if (outcome instanceof Outcome.Overloaded overload) {
      return new Advice.Hopeless(overload);
    }
    double period = ((Outcome.Planned) outcome).plan().periodSeconds();
    return new RelayAdvisor(question, site, period, clock).planned();
  }

  private Advice planned() {
    Proposal asked;
    BitSet relays;
    if (question.policy() == RelayPolicy.FEWEST) {
      asked = new Fewest(means, trial, timing).search();
      relays = asked.upgraded();
    } else {
      Grown grown = tree();
      asked = new Proposal(grown.tree.overdrawn(), grown.atLeast);
      relays = trial.mended(asked.upgraded(), timing.aside());
    }
    return new Benefits(means, asked.atLeast(), timing.wasCutShort())
        .planned(relays, asked.upgraded(), trial, timing);
  }

  private Advice aggregated() {
    Grown grown = tree();
    return new Benefits(means, grown.atLeast, timing.wasCutShort()).onTree(grown.tree);
  }

  private record Grown(Tree tree, int atLeast) {}

  /** The policy's tree. The paper knows no groups, so their members share equally. */
  private Grown tree() {
    Network network = means.network();
    Means equal = means(new Demand(network, means.demand().periodSeconds(), Demand.Sharing.EQUAL));
    if (question.policy() == RelayPolicy.BEST_TREE) {
      return bestTree(equal);
    }
    boolean[] arcs =
        question.policy() == RelayPolicy.DOMINATING_SET
            ? DominatingSet.arcs(equal)
            : HarvestTree.arcs(network);
    return new Grown(treeOf(equal, arcs), surveyed(means).atLeast());
  }

  private Grown bestTree(Means equal) {
    Tree known =
        Stream.of(
                Annealing.tree(equal, timing).arcs(),
                HarvestTree.arcs(equal.network()),
                DominatingSet.arcs(equal))
            .map(arcs -> treeOf(equal, arcs))
            .min(Comparator.comparingInt(tree -> tree.overdrawn().cardinality()))
            .orElseThrow();
    Cover cover = surveyed(equal);
    TreeSearch search = new TreeSearch(equal, question.aggregates(), timing.whole());
    Optional<BitSet> fewer = cover.below(known.overdrawn().cardinality(), search::judge);
    return new Grown(fewer.flatMap(set -> search.found()).orElse(known), cover.atLeast());
  }

  private Tree treeOf(Means equal, boolean[] arcs) {
    return new Tree(equal, equal.demand(), question.aggregates()).linking(arcs);
  }

  private Cover surveyed(Means of) {
    Cover cover = new Cover(of, timing.whole());
    if (!question.aggregates()) {
      cover.survey(timing.aside());
    }
    return cover;
  }

  private Means means(Demand demand) {
    return new Means(demand, question.goalSeconds(), RelayAdvisor::relayed);
  }

  /** A node and the relay beside it, as they are planned. */
  public static Node relayed(Node node) {
    return node.toBuilder().store(null).build();
  }
}
