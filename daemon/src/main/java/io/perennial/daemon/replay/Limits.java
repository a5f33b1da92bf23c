package io.perennial.daemon.replay;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Ration;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;

/** What keeps a replay within a heap of 256 MiB, however long its logs. */
final class Limits {
  /** One log, stored or unpacked. */
  static final int LOG_MIB = 512;

  static final int ENTRY_CHARS = Ration.MAX_CHARS;
  static final int NODES = 10_000;
  static final int ID_CHARS = 256;
  static final int CELLS = 1000;

  /** How many rows are held so that they can be put in time order. */
  static final int SORTED_ROWS = 250_000;

  /** A file that starts with so many unreadable lines is no log. */
  static final int UNREADABLE_START = 1000;

  /** Gaps, and battery changes. Any more are only counted. */
  static final int LISTED_PER_NODE = 50;

  private Limits() {}

  static Unreadable entryTooLong(Place place) {
    return new Unreadable(
        place,
        "the message is over the limit of %s. Remove it."
            .formatted(Words.count(ENTRY_CHARS, "character")));
  }
}
