package io.perennial.daemon.replay;

import io.perennial.daemon.input.Place;
import io.perennial.model.Report;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Puts tables' rows in time order, because exports often come newest first. Messages keep their
 * order, which is part of what happened.
 *
 * <p>Guarantee: exact while no row comes after more than {@link Limits#SORTED_ROWS} later ones.
 *
 * <p>Complexity: O(log w) time for a row and O(w) space, for a window of w rows.
 */
final class TimeOrder implements Entries {
  private record Row(Instant time, long number, Place place, Report report) {}

  private final Queue<Row> waiting =
      new PriorityQueue<>(Comparator.comparing(Row::time).thenComparingLong(Row::number));
  private final Entries next;
  private long rows;

  TimeOrder(Entries next) {
    this.next = next;
  }

  @Override
  public void report(Place place, Report report) {
    Instant time = report.time();
    if (time == null) {
      next.report(place, report);
      return;
    }
    waiting.add(new Row(time, rows++, place, report));
    release(Limits.SORTED_ROWS);
  }

  @Override
  public void message(
      Place place, String topic, byte[] payload, @Nullable Instant received, boolean retained) {
    flush();
    next.message(place, topic, payload, received, retained);
  }

  @Override
  public void unreadable(Place place, String detail) {
    next.unreadable(place, detail);
  }

  void flush() {
    release(0);
  }

  private void release(int kept) {
    while (waiting.size() > kept) {
      Row row = waiting.remove();
      next.report(row.place(), row.report());
    }
  }
}
