package io.perennial.daemon.replay;

import io.perennial.daemon.input.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Accounts for every entry of a log once: as used, or as skipped for one reason. */
final class Tally {
  /** The reason for an entry that is neither a message nor a row. */
  static final String UNREADABLE = "unreadable";

  /** How often something happened, and the first time that it did. */
  record Count(String reason, long entries, Place first, String detail) {
    private Count plus(Count later) {
      return new Count(reason, entries + later.entries, first, detail);
    }
  }

  /**
   * One entry. It may speak for several nodes, whose verdicts come in at different times, and is
   * used if any part of it is.
   */
  final class Ticket {
    private final Place place;
    private final List<Count> faults = new ArrayList<>(0);
    private int waiting;
    private boolean anyUsed;

    private Ticket(Place place, int parts) {
      this.place = place;
      waiting = parts;
    }

    Place place() {
      return place;
    }

    void use() {
      anyUsed = true;
      settle();
    }

    void useDespite(String reason, String detail) {
      anyUsed = true;
      skip(reason, detail);
    }

    void skip(String reason, String detail) {
      faults.add(new Count(reason, 1, place, detail));
      settle();
    }

    private void settle() {
      if (--waiting > 0) {
        return;
      }
      if (anyUsed) {
        used++;
        faults.forEach(fault -> flawed.merge(fault.reason(), fault, Count::plus));
      } else {
        Count last = faults.get(faults.size() - 1);
        skipped.merge(last.reason(), last, Count::plus);
      }
    }
  }

  private final Map<String, Count> skipped = new LinkedHashMap<>();
  private final Map<String, Count> flawed = new LinkedHashMap<>();
  private long entries;
  private long used;

  /** Counts an entry, each of whose parts must then be used or skipped. */
  Ticket open(Place place, int parts) {
    entries++;
    return new Ticket(place, parts);
  }

  long entries() {
    return entries;
  }

  long used() {
    return used;
  }

  /** Whether exactly so many entries have come, and all were unreadable. */
  boolean isAllUnreadable(int count) {
    Count unreadable = skipped.get(UNREADABLE);
    return entries == count && unreadable != null && unreadable.entries() == count;
  }

  /** The commonest reason first. */
  List<Count> skipped() {
    return commonestFirst(skipped);
  }

  /** The faults of entries that were used all the same. */
  List<Count> flawed() {
    return commonestFirst(flawed);
  }

  private static List<Count> commonestFirst(Map<String, Count> counts) {
    return counts.values().stream()
        .sorted(Comparator.comparingLong(Count::entries).reversed())
        .toList();
  }
}
