package io.perennial.daemon.metrics;

import io.perennial.daemon.health.Fault;
import io.perennial.daemon.health.Obstacle;
import io.perennial.model.Labels;
import java.util.List;

/** What {@code /readyz} would say, as gauges. */
final class FaultGauges {
  private FaultGauges() {}

  static void write(Exposition out, List<SiteSample> sites, List<Obstacle> obstacles) {
    out.gauge("site_fault", "1 while this kind of fault keeps the site from being ready.");
    for (SiteSample site : sites) {
      String name = site.survey.view().site();
      for (Fault fault : Fault.values()) {
        boolean found = obstacles.stream().anyMatch(o -> o.fault() == fault && o.hinders(name));
        out.series(found ? 1 : 0, site.label, Exposition.label("fault", Labels.of(fault)));
      }
    }
  }
}
