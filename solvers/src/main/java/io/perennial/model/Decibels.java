package io.perennial.model;

/** Converts between decibels, in which radios are described, and the linear units that add up. */
public final class Decibels {
  private static final double DBM_OF_A_WATT = 30;

  private Decibels() {}

  public static double toRatio(double db) {
    return Math.pow(10, db / 10);
  }

  public static double ofRatio(double ratio) {
    return 10 * Math.log10(ratio);
  }

  public static double toWatts(double dbm) {
    return toRatio(dbm - DBM_OF_A_WATT);
  }

  public static double ofWatts(double watts) {
    return ofRatio(watts) + DBM_OF_A_WATT;
  }
}
