package io.perennial.model;

import java.util.List;

/**
 * A discharge curve: straight lines between points, and level beyond its ends.
 *
 * @param points from empty to full, rising in both volts and share
 */
public record Curve(List<Point> points) {
  /** The volts that a store shows when it holds a share of its capacity, from 0 to 1. */
  public record Point(double volts, double share) {}

  public Curve {
    points = List.copyOf(points);
    if (points.size() < 2 || points.get(0).share != 0 || points.get(points.size() - 1).share != 1) {
      throw new IllegalArgumentException("A curve must run from share 0 to share 1: " + points);
    }
    for (int i = 1; i < points.size(); i++) {
      Point low = points.get(i - 1);
      if (!(points.get(i).volts > low.volts && points.get(i).share > low.share)) {
        throw new IllegalArgumentException("A curve must rise, and does not after " + low);
      }
    }
  }

  public double emptyVolts() {
    return points.get(0).volts;
  }

  public double fullVolts() {
    return points.get(points.size() - 1).volts;
  }

  /** The share of the capacity that is left at a voltage. */
  public double share(double volts) {
    int above = points.size() - 1;
    while (above > 1 && points.get(above - 1).volts > volts) {
      above--;
    }
    Point low = points.get(above - 1);
    Point high = points.get(above);
    return between(low.share, high.share, (volts - low.volts) / (high.volts - low.volts));
  }

  /** The voltage at which a share of the capacity is left. */
  public double volts(double share) {
    int above = points.size() - 1;
    while (above > 1 && points.get(above - 1).share > share) {
      above--;
    }
    Point low = points.get(above - 1);
    Point high = points.get(above);
    return between(low.volts, high.volts, (share - low.share) / (high.share - low.share));
  }

  private static double between(double from, double to, double part) {
    return part >= 1 ? to : from + (to - from) * Math.max(0, part);
  }
}
