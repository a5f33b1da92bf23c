package io.perennial.daemon.page;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One node's energy over any length of time, in bounded memory.
 *
 * <p>The latest readings are kept as they came. The time before them is cut into equal spans, of
 * which only the lowest and the highest reading stay, so that a night's dip and a battery swap
 * outlive the thinning where an average would smooth them away.
 *
 * <p>Guarantee: the first reading, the lowest and the highest are never dropped.
 *
 * <p>Complexity: amortised O(1) a reading, and 12 bytes for each one kept.
 */
final class Trace {
  static final int MOST = 256;
  static final int RECENT = 96;

  private static final int SPANS = 56;
  private static final int FIRST_SIZE = 4;

  private long[] millis = new long[FIRST_SIZE];
  private float[] joules = new float[FIRST_SIZE];
  private int size;
  private boolean changed;

  /** A reading of the same moment as the last replaces it, and an earlier one is dropped. */
  synchronized void add(Reading reading) {
    long time = reading.time().toEpochMilli();
    if (size > 0 && time < millis[size - 1]) {
      return;
    }
    if (size > 0 && time == millis[size - 1]) {
      size--;
    } else if (size == MOST) {
      thin();
    } else if (size == millis.length) {
      millis = Arrays.copyOf(millis, 2 * size);
      joules = Arrays.copyOf(joules, 2 * size);
    }
    millis[size] = time;
    joules[size++] = (float) reading.energyJoules();
    changed = true;
  }

  /** Oldest first. */
  synchronized List<Reading> readings() {
    return IntStream.range(0, size)
        .mapToObj(i -> new Reading(Instant.ofEpochMilli(millis[i]), joules[i]))
        .toList();
  }

  /** Reads what {@link #pack} wrote, to the buffer's end. */
  static Trace unpack(ByteBuffer in) {
    Trace trace = new Trace();
    while (in.hasRemaining()) {
      trace.add(new Reading(Instant.ofEpochMilli(in.getLong()), in.getFloat()));
    }
    trace.changed = false;
    return trace;
  }

  /** Whether a reading has been added since the last call. */
  synchronized boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }

  /** A header, then each reading as 8 bytes of Unix milliseconds and a float of joules. */
  synchronized byte[] pack(byte[] header) {
    ByteBuffer out = ByteBuffer.allocate(header.length + size * (Long.BYTES + Float.BYTES));
    out.put(header);
    for (int i = 0; i < size; i++) {
      out.putLong(millis[i]).putFloat(joules[i]);
    }
    return out.array();
  }

  private void thin() {
    int old = size - RECENT;
    long spanMillis = (millis[old - 1] - millis[0]) / SPANS + 1;
    int kept = 1;
    for (int next = 1; next < old; ) {
      long span = (millis[next] - millis[0]) / spanMillis;
      int lowest = next;
      int highest = next;
      for (; next < old && (millis[next] - millis[0]) / spanMillis == span; next++) {
        lowest = joules[next] < joules[lowest] ? next : lowest;
        highest = joules[next] > joules[highest] ? next : highest;
      }
      move(Math.min(lowest, highest), kept++);
      if (lowest != highest) {
        move(Math.max(lowest, highest), kept++);
      }
    }
    for (int recent = old; recent < size; recent++) {
      move(recent, kept++);
    }
    size = kept;
  }

  private void move(int from, int to) {
    millis[to] = millis[from];
    joules[to] = joules[from];
  }
}
