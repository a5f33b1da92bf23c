package io.perennial.estimation;

import io.perennial.estimation.Observation.Verdict;
import io.perennial.model.Cycle;
import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Listens to one node, "a", with a clock that the test moves. Ids that start with x are unlisted.
 */
final class Ear {
  static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  static final Duration HOUR = Duration.ofHours(1);
  static final double CAPACITY_JOULES = 1000;

  private final Site site;
  private final NodeEstimator estimator;
  Instant now = START;
  Observation last;
  Double workWatts;

  Ear() {
    this(node().build(), null);
  }

  Ear(Node node, Duration statedInterval) {
    this(node, statedInterval, false);
  }

  Ear(Node node, Duration statedInterval, boolean watched) {
    Site routed =
        Site.of("site", Cycle.every(30), Radio.perPacket(1e-4, 1e-4), List.of(node), List.of())
            .withReportInterval(statedInterval);
    site = watched ? routed.asWatched() : routed;
    estimator = new NodeEstimator(site, node, id -> !id.value().startsWith("x"));
  }

  static Node.Builder node() {
    return Node.builder("a", Role.SENSOR).store(Store.full(CAPACITY_JOULES));
  }

  static Instant hour(long count) {
    return START.plus(HOUR.multipliedBy(count));
  }

  void relist(Node node) {
    estimator.relist(site, node, id -> true);
  }

  Ear after(Duration wait) {
    now = now.plus(wait);
    return this;
  }

  Verdict hear(Said said) {
    return observe(said.by("a"), false, false);
  }

  Verdict hear(Event.Kind kind, Instant time) {
    return observe(new Event(node().build().id(), kind, time), false, false);
  }

  Verdict hearRetained(Said said) {
    return observe(said.by("a"), true, false);
  }

  Verdict hearWithBadClock(Said said) {
    return observe(said.by("a"), false, true);
  }

  Verdict observe(Uplink uplink, boolean retained, boolean badClock) {
    last = estimator.observe(new Arrival(uplink, retained, now, badClock, workWatts));
    return last.verdict();
  }

  Belief belief() {
    return last.belief();
  }
}
