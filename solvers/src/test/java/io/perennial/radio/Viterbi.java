package io.perennial.radio;

import java.util.Arrays;
import java.util.Random;

/** Sends random bits through the convolutional code and Gaussian noise, and decodes them. */
final class Viterbi {
  private static final int STATES = 64;
  private static final int TAIL_BITS = 6;
  private static final int[] GENERATORS = {Integer.parseInt("171", 8), Integer.parseInt("133", 8)};

  /** By the seven bits in the encoder, the newest highest: the two that it sends. */
  private static final int[] OUTPUTS = new int[2 * STATES];

  static {
    Arrays.setAll(
        OUTPUTS,
        bits ->
            Integer.bitCount(bits & GENERATORS[0]) % 2 * 2
                + Integer.bitCount(bits & GENERATORS[1]) % 2);
  }

  private Viterbi() {}

  /** The share of bits that come out wrong. */
  static double errorRate(boolean soft, double sinrDb, int bits, long seed) {
    Random random = new Random(seed);
    // Each of QPSK's two rails has half of a symbol's energy, and half of the noise.
    double deviation = Math.pow(10, -sinrDb / 20);
    int[] sent = new int[bits + TAIL_BITS];
    long[] choices = new long[sent.length];
    double[] scores = new double[STATES];
    Arrays.fill(scores, 1, STATES, Double.NEGATIVE_INFINITY);
    for (int k = 0, encoder = 0; k < sent.length; k++) {
      sent[k] = k < bits ? random.nextInt(2) : 0;
      encoder = sent[k] << TAIL_BITS | encoder >> 1;
      double first = (OUTPUTS[encoder] / 2 == 1 ? 1 : -1) + deviation * random.nextGaussian();
      double second = (OUTPUTS[encoder] % 2 == 1 ? 1 : -1) + deviation * random.nextGaussian();
      choices[k] =
          soft
              ? step(scores, first, second)
              : step(scores, Math.signum(first), Math.signum(second));
    }
    int wrong = 0;
    for (int k = sent.length - 1, state = 0; k >= 0; k--) {
      wrong += state / (STATES / 2) == sent[k] ? 0 : 1;
      state = (2 * state + (int) (choices[k] >>> state & 1)) % STATES;
    }
    return (double) wrong / bits;
  }

  /** Moves the scores on, and returns the oldest bit of the better way into each state. */
  private static long step(double[] scores, double first, double second) {
    double[] agreement = {-first - second, second - first, first - second, first + second};
    double[] before = scores.clone();
    long choices = 0;
    for (int state = 0; state < STATES; state++) {
      double zero = before[2 * state % STATES] + agreement[OUTPUTS[2 * state]];
      double one = before[(2 * state + 1) % STATES] + agreement[OUTPUTS[2 * state + 1]];
      scores[state] = Math.max(zero, one);
      choices |= (one > zero ? 1L : 0) << state;
    }
    return choices;
  }
}
