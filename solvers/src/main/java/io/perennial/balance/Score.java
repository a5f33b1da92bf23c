package io.perennial.balance;

/**
 * How good some routes are, most important first.
 *
 * @param overrun the slots by which radios pass their limit, in all
 * @param variance of the net energy of a cycle, in square joules
 * @param joules what the radios take from stores, which is the part of the total that routes decide
 */
record Score(double overrun, double variance, double joules) {
  /** Figures that differ by less than this share differ only by rounding. */
  static final double TIE = 1e-9;

  /** Less than this many slots are left over from rounding. */
  static final double NO_SLOTS = 1e-6;

  boolean fits() {
    return overrun <= NO_SLOTS;
  }

  /** Variances that differ from this one by less count as equal to it. */
  double varianceTie() {
    return TIE * (variance + 1e-4 * joules * joules);
  }

  boolean beats(Score other) {
    if (Math.abs(overrun - other.overrun) > NO_SLOTS) {
      return overrun < other.overrun;
    }
    if (Math.abs(variance - other.variance) > other.varianceTie()) {
      return variance < other.variance;
    }
    return joules < other.joules * (1 - TIE);
  }
}
