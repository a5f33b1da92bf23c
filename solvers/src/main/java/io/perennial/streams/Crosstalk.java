package io.perennial.streams;

import io.perennial.model.Decibels;
import io.perennial.model.Radio;
import java.util.Arrays;

/**
 * What the first hops of a route and any later hop do to each other, at the least.
 *
 * <p>Powers only rise as hops are added to a slot. So a later hop hears at least the powers that
 * the first hops have now, and each watt that it sends raises theirs by at least the first terms of
 * the series (I − F)⁻¹ = I + F + F² + … A radio with levels may absorb that rise in its rounding,
 * so there it is not counted.
 */
final class Crosstalk {
  /** By slot and receiver: noise and interference, over noise. */
  final double[][] noiseRise;

  /** By slot and sender: what a watt of its power costs the first hops. */
  final double[][] harm;

  private final Course course;

  Crosstalk(Course course) {
    this.course = course;
    noiseRise = new double[Course.SLOTS][course.size()];
    harm = new double[Course.SLOTS][course.size()];
    Arrays.stream(noiseRise).forEach(rise -> Arrays.fill(rise, 1));
  }

  void assume(Route start, double[] prices) {
    Gains gains = course.gains;
    if (gains == null) {
      return;
    }
    Radio.PowerControlled radio = gains.radio;
    double noiseWatts = Decibels.toWatts(radio.noiseDbm());
    for (int slot = 0; slot < Course.SLOTS; slot++) {
      Arrays.fill(noiseRise[slot], 1);
      Arrays.fill(harm[slot], 0);
    }
    double target = Decibels.toRatio(radio.sinrDb());
    for (int hop = 0; hop < start.hops(); hop++) {
      int slot = hop % Course.SLOTS;
      int sender = start.nodes[hop];
      double[] fromSender = gains.of(sender);
      add(noiseRise[slot], start.powerWatts[hop] / noiseWatts, fromSender);
      if (radio.levelsDbm().isEmpty()) {
        int arc = start.arcs[hop];
        int receiver = start.nodes[hop + 1];
        double slope = course.sendWatts(arc, 1) - course.sendWatts(arc, 0);
        double own = start.storeWatts[hop] > 0 ? prices[sender] * slope : 0;
        double perWattHeard = (own + harm[slot][sender]) * target / fromSender[receiver];
        add(harm[slot], perWattHeard, gains.of(receiver));
      }
    }
  }

  private static void add(double[] sum, double factor, double[] terms) {
    for (int node = 0; node < sum.length; node++) {
      sum[node] += factor * terms[node];
    }
  }
}
