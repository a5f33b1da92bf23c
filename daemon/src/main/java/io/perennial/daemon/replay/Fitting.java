package io.perennial.daemon.replay;

import io.perennial.model.Node;
import io.perennial.model.Store;
import org.jspecify.annotations.Nullable;

/**
 * A node with the battery that a replay takes it to have.
 *
 * @param sized whether a site file gives its capacity. If not, the store's is a stand-in, which a
 *     time left does not depend on, but its joules mean nothing
 * @param guessedFromVolts absent unless the chemistry or the number of cells is a guess
 */
record Fitting(Node node, boolean sized, @Nullable Double guessedFromVolts) {
  /** Where the capacity is not known, the most that the node has reported stands in for it. */
  Fitting holding(double joules, boolean first) {
    Store store = node.store();
    if (sized || store == null || joules <= (first ? 0 : store.capacityJoules())) {
      return this;
    }
    return new Fitting(node.toBuilder().store(Store.full(joules)).build(), false, null);
  }
}
