package io.perennial.agents;

import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.Proposal;
import io.perennial.control.ReplanResult;
import io.perennial.control.SiteView;
import io.perennial.model.Site;
import io.perennial.model.Uplink;
import io.perennial.planning.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** One running site. Every method is safe on any thread, and none blocks. */
public interface SiteHandle {
  /** The site as its file describes it, with any adopted nodes. A reload replaces it. */
  Site site();

  /**
   * Applies messages in order, and judges silence only after the last. Once the stage completes,
   * {@link #view} shows them and {@link #replan} uses them. It fails with a {@link
   * java.util.concurrent.RejectedExecutionException}, having applied nothing, if too much is
   * queued.
   */
  CompletionStage<BatchResult> apply(List<? extends Uplink> batch);

  /**
   * Applies a journal entry's messages in order, each at its own time of arrival, and judges
   * silence only after the last. It completes as {@link #apply} does, but is never refused for its
   * size or a full queue: the caller must bound how many are under way.
   */
  CompletionStage<BatchResult> deliver(Delivery delivery);

  /**
   * Says that the journal's remainder has been delivered. Until then a site that has a {@link
   * MemoryPort} learns, but judges no silence, plans nothing and sends nothing.
   */
  void replayed();

  /**
   * Says whether the nodes' messages can reach the site, as they can at first. Time in which they
   * cannot is not counted as their silence; nor is the time before {@link #replayed}.
   */
  void setHearing(boolean hearing);

  /**
   * Says that the machine's clock has been set, either way, before any message that bears the new
   * time. The jump is not counted as the nodes' silence.
   */
  void clockJumped();

  /** Saves everything that was queued before, as a clean stop should. Fails if that save does. */
  CompletionStage<Void> checkpoint();

  /**
   * Solves now and adopts the result under a new epoch, however small the gain. Once the stage
   * completes, {@link #view} shows the plan. It fails with a {@link
   * java.util.concurrent.RejectedExecutionException} if too much is queued.
   */
  CompletionStage<ReplanResult> replan();

  /**
   * Carries out an operator's action after every earlier message. Once the stage completes, {@link
   * #view} shows it, and the plan that it called for. It fails as {@link #replan} does.
   */
  CompletionStage<ActionResult> act(Action action);

  /**
   * What waits to be sent, worked out on the caller's thread. Empty while the site, as it is now
   * described, has no plan.
   */
  Optional<Proposal> proposal();

  /**
   * The site as it is now, without asking any actor. It copies one reference per node, so take one
   * view per scrape or request, not one per gauge.
   */
  SiteView view();

  /** What the planner was last asked about; empty before the first solve. */
  Optional<Snapshot> snapshot();
}
