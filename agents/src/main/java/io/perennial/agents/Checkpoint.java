package io.perennial.agents;

import io.perennial.control.NodeMemory;
import io.perennial.control.SiteMemory;
import io.perennial.model.NodeId;
import java.util.List;

/**
 * What has changed at a site since its last checkpoint.
 *
 * @param position every delivery up to this one is covered, and no later one
 * @param site replaces the stored one
 * @param nodes each replaces the stored one of its id
 * @param removed the nodes to forget
 */
public record Checkpoint(
    long position, SiteMemory site, List<NodeMemory> nodes, List<NodeId> removed) {
  public Checkpoint {
    nodes = List.copyOf(nodes);
    removed = List.copyOf(removed);
  }
}
