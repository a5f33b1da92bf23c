package io.perennial.daemon.site;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import java.util.List;

/**
 * What one kind of row holds, whether it is written in the site file or in a table.
 *
 * @param noun what a row is called in messages
 * @param required the columns that a table must have
 * @param keys every column that is known
 * @param unheaded the columns of a table that has no header; empty if it must have one
 * @param most how many rows there may be
 * @param remedy what to do about more
 */
record Layout(
    String noun,
    List<String> required,
    List<String> keys,
    List<String> unheaded,
    int most,
    String remedy) {

  Unreadable tooMany(Place place) {
    return new Unreadable(
        place, "the site is over the limit of " + Words.count(most, noun) + ". " + remedy);
  }
}
