package io.perennial.radio;

/**
 * Counts the ways in which a decoder of the rate-½ convolutional code can go wrong. The code has
 * constraint length 7 and generators 171 and 133 (octal).
 *
 * <p>An error event is a path through the trellis that leaves the all-zero state and first returns
 * to it. Its distance is the number of coded ones on it, and it costs as many wrong bits as it has
 * ones at the input.
 *
 * <p>Guarantee: exact. It ends because the code has no loop of distance 0 outside the zero state.
 *
 * <p>Complexity: O(64 · d) for each step of the longest event of distance at most d.
 */
final class DistanceSpectrum {
  private static final int MEMORY = 6;
  private static final int STATES = 1 << MEMORY;
  private static final int FIRST_GENERATOR = 0b1_111_001;
  private static final int SECOND_GENERATOR = 0b1_011_011;

  /** The events under way, by state and distance so far: how many, and their input ones in all. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Front(long[][] paths, long[][] ones) {
    Front(int maxDistance) {
      this(new long[STATES][maxDistance + 1], new long[STATES][maxDistance + 1]);
    }

    /** Adds paths that take one more bit, and says whether they are still short enough. */
    boolean extend(int state, int distance, int bit, long count, long inputOnes) {
      int register = bit << MEMORY | state;
      int reached =
          distance
              + Integer.bitCount(register & FIRST_GENERATOR) % 2
              + Integer.bitCount(register & SECOND_GENERATOR) % 2;
      if (count == 0 || reached >= paths[0].length) {
        return false;
      }
      paths[register >> 1][reached] += count;
      ones[register >> 1][reached] += inputOnes + bit * count;
      return true;
    }
  }

  private DistanceSpectrum() {}

  /** For each distance up to a limit, the wrong bits of all the events at that distance. */
  static long[] wrongBits(int maxDistance) {
    long[] wrongBits = new long[maxDistance + 1];
    Front front = new Front(maxDistance);
    boolean open = front.extend(0, 0, 1, 1, 0);
    while (open) {
      open = false;
      Front next = new Front(maxDistance);
      for (int distance = 0; distance <= maxDistance; distance++) {
        wrongBits[distance] += front.ones[0][distance];
        for (int state = 1; state < STATES; state++) {
          long count = front.paths[state][distance];
          long ones = front.ones[state][distance];
          open |= next.extend(state, distance, 0, count, ones);
          open |= next.extend(state, distance, 1, count, ones);
        }
      }
      front = next;
    }
    return wrongBits;
  }
}
