package io.perennial.daemon.metrics;

import io.perennial.control.NodeState;
import io.perennial.daemon.page.Prospect;
import io.perennial.daemon.page.Standing;
import io.perennial.daemon.page.Survey;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** A site at one scrape, with the nodes and links that get series of their own. */
final class SiteSample {
  private static final long SOON_SECONDS = Duration.ofDays(30).toSeconds();

  /** Why a node matters, most pressing first. */
  private enum Claim {
    FLAT_SOON,
    DEAD,
    CUT_OFF_OR_UNADOPTED,
    LATE,
    SINK,
    NONE,
    MAINTENANCE
  }

  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  record NodeRow(Standing node, byte[] label) {}

  @SuppressWarnings("ArrayRecordComponent")
  record LinkRow(NodePlan from, Parent to, byte[] fromLabel, byte[] toLabel) {}

  final Survey survey;
  final byte[] label;
  final List<NodeRow> nodes = new ArrayList<>();
  final List<LinkRow> links = new ArrayList<>();
  private final StaleReports stale;
  private final List<Standing> all;

  SiteSample(Survey survey, StaleReports stale, SeriesCaps caps) {
    this.survey = survey;
    this.stale = stale;
    label = Exposition.label("site", survey.view().site());
    all = survey.nodes();
    List<Standing> order = all.size() > caps.nodes() || allLinks() > caps.links() ? ranked() : all;
    boolean room = true;
    for (Standing node : order.subList(0, Math.min(caps.nodes(), order.size()))) {
      String id = node.id().value();
      nodes.add(new NodeRow(node, Exposition.label("node", id)));
      NodePlan part = node.part();
      // A node's links go together, so that its shares always add up to one.
      room &= part == null || links.size() + part.parents().size() <= caps.links();
      if (part != null && room) {
        byte[] from = Exposition.label("from", id);
        for (Parent to : part.parents()) {
          links.add(new LinkRow(part, to, from, Exposition.label("to", to.id().value())));
        }
      }
    }
  }

  int omittedNodes() {
    return all.size() - nodes.size();
  }

  int omittedLinks() {
    return allLinks() - links.size();
  }

  /** Counts among all the site's nodes, whatever the caps. */
  long count(Predicate<Standing> test) {
    return all.stream().filter(test).count();
  }

  /** Nobody expects a node that is dead or out for maintenance to take a schedule. */
  int staleReports(Standing node) {
    return isAway(node) ? 0 : stale.of(node.id());
  }

  boolean isUnadopted(Standing node) {
    return !isAway(node) && stale.isUnadopted(node.id());
  }

  private static boolean isAway(Standing node) {
    return node.prospect() == Prospect.MAINTENANCE || node.prospect() == Prospect.DEAD;
  }

  private int allLinks() {
    int count = 0;
    for (Standing node : all) {
      NodePlan part = node.part();
      count += part == null ? 0 : part.parents().size();
    }
    return count;
  }

  /** Ties keep the site file's order, so that the same nodes are chosen from scrape to scrape. */
  private List<Standing> ranked() {
    record Ranked(Standing node, Claim claim, double price) {}
    List<Ranked> ranks = new ArrayList<>();
    for (Standing node : all) {
      NodePlan part = node.part();
      ranks.add(new Ranked(node, claim(node), part == null ? 0 : part.price()));
    }
    ranks.sort(
        Comparator.comparing(Ranked::claim)
            .thenComparingDouble(rank -> rank.node.secondsLeft())
            .thenComparingDouble(rank -> -rank.price));
    return ranks.stream().map(Ranked::node).toList();
  }

  private Claim claim(Standing node) {
    if (isAway(node)) {
      return node.prospect() == Prospect.DEAD ? Claim.DEAD : Claim.MAINTENANCE;
    } else if (node.secondsLeft() < SOON_SECONDS) {
      return Claim.FLAT_SOON;
    } else if (node.prospect() == Prospect.UNREACHABLE || isUnadopted(node)) {
      return Claim.CUT_OFF_OR_UNADOPTED;
    } else if (node.view().state() == NodeState.LATE) {
      return Claim.LATE;
    }
    return node.listed().isSink() ? Claim.SINK : Claim.NONE;
  }
}
