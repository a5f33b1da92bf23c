package io.perennial.agents;

import io.perennial.model.NodeId;
import io.perennial.model.Schedule;

/** Where schedules leave the actors. */
@FunctionalInterface
public interface SchedulePort {
  /**
   * Publishes a node's schedule, retained. It is called from many threads and must not block, and
   * one plan may call it for every node at once. A later schedule for a node supersedes an earlier
   * one. The port keeps the latest of each, for a broker that is away or has lost them.
   */
  void publish(String site, NodeId node, Schedule schedule);

  /** Clears a removed node's schedule, without blocking. A port that retains none has no work. */
  default void withdraw(String site, NodeId node) {}
}
