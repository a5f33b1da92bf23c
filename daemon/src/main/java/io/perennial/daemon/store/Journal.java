package io.perennial.daemon.store;

import java.util.List;

/**
 * What one site has heard, as it came. Entries take the positions 1, 2, 3 and so on, which go on
 * across restarts. A checkpoint removes those that it covers.
 *
 * <p>Safe on any thread. Reading and appending block, and throw {@link StoreFailure} when the store
 * is full or away.
 */
public interface Journal {
  /**
   * Stores a batch in one commit, and returns the position of its last entry. After a failure no
   * position is used up, and the call may be repeated.
   *
   * @throws Fenced if the site has another owner
   */
  long append(List<JournalEntry> batch);

  /**
   * The next few batches' entries, from the position {@code after + 1}; empty at the end.
   *
   * @param after at least {@link #covered}
   */
  List<JournalEntry> read(long after);

  /** The position up to which the last checkpoint holds everything. A replay starts after it. */
  long covered();

  /** The position of the last entry. */
  long end();
}
