package io.perennial.daemon.metrics;

import io.perennial.control.Mode;
import io.perennial.control.NodeState;
import io.perennial.control.SiteView;
import io.perennial.daemon.page.Standing;
import io.perennial.model.Labels;
import io.perennial.model.Plan;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The gauges of whole sites, which no cap touches. A value that is not known has no series. */
final class SiteGauges {
  private final Exposition out;
  private final List<SiteSample> sites;

  SiteGauges(Exposition out, List<SiteSample> sites) {
    this.out = out;
    this.sites = sites;
  }

  void write() {
    writePlans();
    writeControl();
    writeCounts();
  }

  private void writePlans() {
    out.gauge("site_time_left_seconds", "The least time left of any node.");
    for (SiteSample site : sites) {
      if (site.survey.view().appraised() != null) {
        out.series(
            site.survey.firstOut().map(Standing::secondsLeft).orElse(Double.POSITIVE_INFINITY),
            site.label);
      }
    }
    perPlan(
        "site_lifetime_seconds",
        "Time until the first node reaches its cutoff, if the plan's draws last.",
        Plan::lifetimeSeconds);
    perPlan(
        "site_bound_seconds",
        "Proved at the latest solve: no plan with steady draws lives longer.",
        Plan::boundSeconds);
    perPlan(
        "site_baseline_lifetime_seconds",
        "The lifetime that etx-tree routing would reach, at the latest solve.",
        Plan::baselineLifetimeSeconds);
    perPlan("site_period_seconds", "The length of a cycle.", Plan::periodSeconds);
    perPlan(
        "site_unreachable_nodes",
        "Working nodes with no route to a sink.",
        plan -> plan.unreachable().size());
    perPlan(
        "site_starving_nodes",
        "Nodes that skip samples of their own for want of energy.",
        plan -> plan.shortage().starving().size());
    perPlan(
        "site_failing_nodes",
        "Nodes that are expected to run out although the site has slowed all it may.",
        plan -> plan.shortage().failing().size());
    perSite(
        "site_wanted_period_seconds",
        "The site file's period_s.",
        site -> site.survey.site().cycle().periodSeconds());
    perSite(
        "site_max_period_seconds",
        "The site file's max_period_s.",
        site -> site.survey.site().cycle().maxPeriodSeconds());
  }

  private void writeControl() {
    perView(
        "site_time_seconds",
        "The site's clock, in seconds since 1970.",
        view -> view.time().toEpochMilli() / 1e3);
    perValue(
        "site_mode",
        "1 for the mode that the site is in, else 0.",
        "mode",
        Mode.values(),
        (site, mode) -> site.survey.view().mode() == mode ? 1 : 0);
    perView(
        "site_proposal_waiting",
        "1 while a plan waits to be sent.",
        view -> view.proposal() == null ? 0 : 1);
    perView(
        "site_epoch",
        "The number of the adopted plan, or 0 before the first.",
        view -> view.adopted() == null ? 0 : view.adopted().epoch());
    perView(
        "site_unlisted_nodes",
        "Nodes that have spoken but are not in the site file.",
        view -> view.unlisted().size());
    perView(
        "site_gateway_suspected",
        "1 while most nodes are silent together, and the plan is being kept.",
        view -> view.gatewaySuspected() ? 1 : 0);
    perView(
        "site_planner_failing",
        "1 while the latest solve gave no plan.",
        view -> view.problem() == null ? 0 : 1);
  }

  private void writeCounts() {
    perValue(
        "site_nodes",
        "Nodes in this state, but for those out for maintenance.",
        "state",
        NodeState.values(),
        (site, state) -> site.count(n -> n.view().state() == state && !n.view().maintenance()));
    perSite(
        "site_maintenance_nodes",
        "Nodes that are out for maintenance.",
        site -> site.count(node -> node.view().maintenance()));
    perSite(
        "site_unadopted_nodes",
        "Nodes that have reported the same outdated schedule three times in a row.",
        site -> site.count(site::isUnadopted));
    perSite(
        "site_omitted_nodes",
        "Nodes that have no series because of --metrics-nodes.",
        SiteSample::omittedNodes);
    perSite(
        "site_omitted_links",
        "Links in use that have no series because of either cap.",
        SiteSample::omittedLinks);
  }

  private void perSite(String name, String help, ToDoubleFunction<SiteSample> value) {
    out.gauge(name, help);
    sites.forEach(site -> out.series(value.applyAsDouble(site), site.label));
  }

  private void perView(String name, String help, ToDoubleFunction<SiteView> value) {
    perSite(name, help, site -> value.applyAsDouble(site.survey.view()));
  }

  private void perPlan(String name, String help, ToDoubleFunction<Plan> value) {
    out.gauge(name, help);
    for (SiteSample site : sites) {
      Plan plan = site.survey.view().appraised();
      if (plan != null) {
        out.series(value.applyAsDouble(plan), site.label);
      }
    }
  }

  private <E extends Enum<E>> void perValue(
      String name, String help, String label, E[] values, ToDoubleBiFunction<SiteSample, E> value) {
    out.gauge(name, help);
    for (SiteSample site : sites) {
      for (E one : values) {
        byte[] labelled = Exposition.label(label, Labels.of(one));
        out.series(value.applyAsDouble(site, one), site.label, labelled);
      }
    }
  }
}
