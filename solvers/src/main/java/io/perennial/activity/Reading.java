package io.perennial.activity;

/**
 * One measurement of what a sample costs a node.
 *
 * @param stated whether the node said it, and so counted its sending too; an inferred reading
 *     leaves sending out, because that changes with the route
 * @param errorJoules how far off it may be
 */
public record Reading(double joules, boolean stated, double errorJoules) {
  /** The whole cost, where sending a sample costs this much. */
  double costJoules(double sendJoules) {
    return stated ? joules : joules + sendJoules;
  }
}
