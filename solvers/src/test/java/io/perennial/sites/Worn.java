package io.perennial.sites;

import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Seeded sites whose batteries have been in use for some time. */
public final class Worn {
  private Worn() {}

  /** The site with each battery between 10% and 90% full. */
  public static Site of(Site site, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Shapes.changed(
        site,
        node -> {
          Store store = Objects.requireNonNull(node.store());
          double joules = store.capacityJoules() * random.nextDouble(0.1, 0.9);
          return node.toBuilder().store(store.withEnergy(joules)).build();
        });
  }

  /** The site with some batteries full. */
  public static Site refilled(Site site, Predicate<NodeId> changed) {
    return Shapes.changed(
        site,
        node -> {
          Store store = node.store();
          return store != null && changed.test(node.id())
              ? node.toBuilder().store(store.withEnergy(store.capacityJoules())).build()
              : node;
        });
  }
}
