package io.perennial.radio;

import io.perennial.model.Coding;
import io.perennial.model.Decibels;

/**
 * Bit error rates over a channel whose interference is taken as Gaussian noise.
 *
 * <p>The SINR is the energy of a symbol over the noise density. BPSK, and QPSK at rate ½, both
 * carry one bit of data a symbol, so the codings compare at equal power and equal speed.
 *
 * <p>Guarantee: exact for {@code uncoded}. For the code it is the union bound over the error events
 * of the nine least distances, and never more than ½. That is close below a rate of 10⁻⁴, and
 * overstates more and more above 10⁻³.
 *
 * <p>Source: a route's rate is (3) of Yetgin et al., IEEE Access 3, 2015.
 */
public final class ErrorRates {
  private static final double GUESSING = 0.5;

  /** Every rate that a site may ask for is met between these. */
  private static final double LOWEST_DB = -60;

  private static final double HIGHEST_DB = 40;
  private static final double PRECISION_DB = 1e-9;

  /** Where the series for the Gaussian tail starts to cancel, and its fraction to converge fast. */
  private static final double FAR_TAIL = 3;

  private static final int TERMS = 100;

  /** Counted on first use, which an uncoded radio never makes. */
  private static final class Code {
    static final long[] WRONG_BITS = DistanceSpectrum.wrongBits(26);
  }

  private ErrorRates() {}

  /** The share of bits that one hop gets wrong. */
  public static double ofHop(Coding coding, double sinrDb) {
    double sinr = Decibels.toRatio(sinrDb);
    if (coding == Coding.UNCODED) {
      return gaussianTail(Math.sqrt(2 * sinr));
    }
    double flip = gaussianTail(Math.sqrt(sinr));
    double bound = 0;
    for (int distance = 1; distance < Code.WRONG_BITS.length; distance++) {
      if (Code.WRONG_BITS[distance] > 0) {
        bound +=
            Code.WRONG_BITS[distance]
                * (coding == Coding.CONVOLUTIONAL_SOFT
                    ? gaussianTail(Math.sqrt(distance * sinr))
                    : outvoted(distance, flip));
      }
    }
    return Math.min(GUESSING, bound);
  }

  /** The share of bits that some hop gets wrong, when each decodes and forwards at one SINR. */
  public static double ofRoute(Coding coding, double sinrDb, int hops) {
    return -Math.expm1(hops * Math.log1p(-ofHop(coding, sinrDb)));
  }

  /** The least SINR at which a hop's rate is at most a target. */
  public static double sinrDbFor(Coding coding, double hopRate) {
    double low = LOWEST_DB;
    double high = HIGHEST_DB;
    while (high - low > PRECISION_DB) {
      double middle = (low + high) / 2;
      if (ofHop(coding, middle) > hopRate) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The chance that most of some bits are flipped, with a tie counting half. */
  private static double outvoted(int bits, double flip) {
    double chance = 0;
    double ways = 1;
    for (int kept = 0; 2 * kept <= bits; kept++) {
      double exactly = ways * Math.pow(flip, bits - kept) * Math.pow(1 - flip, kept);
      chance += 2 * kept == bits ? exactly / 2 : exactly;
      ways = ways * (bits - kept) / (kept + 1);
    }
    return chance;
  }

  /** The chance that a standard normal value is above x ≥ 0, to 12 digits however small it is. */
  private static double gaussianTail(double x) {
    double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    if (x < FAR_TAIL) {
      double sum = 0;
      double term = x;
      for (int k = 1; k <= TERMS; k++) {
        sum += term;
        term *= x * x / (2 * k + 1);
      }
      return 0.5 - density * sum;
    }
    double fraction = x;
    for (int k = TERMS; k > 0; k--) {
      fraction = x + k / fraction;
    }
    return density / fraction;
  }
}
