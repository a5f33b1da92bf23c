package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.List;

/** Something that an operator, or the daemon on their behalf, does to a running site. */
public sealed interface Action {
  /** Stops all sending. Planning goes on. */
  record Pause() implements Action {}

  /** Ends a pause and, unless the site only advises, sends what differs. */
  record Resume() implements Action {}

  /** Sends the proposal, provided that it still has this epoch. */
  record Approve(long epoch) implements Action {}

  /** Takes a node out for maintenance, or puts it back. */
  record Maintain(NodeId node, boolean out) implements Action {}

  /**
   * Replaces the site's description, keeping what was learned of the nodes that remain.
   *
   * @param site under the same name
   * @param occasion for the log, such as "the site file was reloaded"
   */
  record Relist(Site site, String occasion) implements Action {}

  /**
   * Asks leave to give a node another report interval. If that is granted the caller sends it, and
   * the node's silence is judged by it.
   */
  record SetInterval(NodeId node, Duration interval) implements Action {}

  /** Records that the site file could not be reloaded, and changes nothing else. */
  record NoteBadFile(List<String> problems) implements Action {
    public NoteBadFile {
      problems = List.copyOf(problems);
    }
  }
}
