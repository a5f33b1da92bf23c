package io.perennial.agents;

import io.perennial.control.NodeMemory;
import io.perennial.control.SiteMemory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a site starts from.
 *
 * @param position that of the last checkpoint
 * @param site absent before the first checkpoint
 * @param nodes in any order, whether or not the site still lists them
 * @param usedEpoch new plans are numbered above this, even if all else was lost
 */
public record Recollection(
    long position, @Nullable SiteMemory site, List<NodeMemory> nodes, long usedEpoch) {
  public static final Recollection NOTHING = new Recollection(0, null, List.of(), 0);

  public Recollection {
    nodes = List.copyOf(nodes);
  }
}
