package io.perennial.control;

import io.perennial.model.NodeId;
import org.jspecify.annotations.Nullable;

/** What came of an {@link Action}. */
public sealed interface ActionResult {
  /**
   * It was done, or was so already.
   *
   * @param replans whether it called for a solve, whose plan is adopted however small the gain
   * @param warning a consequence that the operator may not expect, in sentences
   */
  record Done(boolean replans, @Nullable String warning) implements ActionResult {
    static final Done PLAINLY = new Done(false, null);
  }

  /** The site's state does not allow it, and nothing has changed. */
  record Refused(String reason) implements ActionResult {}

  /** It names a node that the site lacks. */
  record NoSuchNode(NodeId node) implements ActionResult {}
}
