package io.perennial.control;

import io.perennial.model.Reply;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/**
 * Where nodes' requests wait for their answers. Whoever drives the {@link SiteController} tries
 * {@link #ask} after each review and each solve, has the question answered, and sends what {@link
 * #settle} returns. A question may be open beside the controller's own, and beside another desk's.
 *
 * @param <A> the answer to one request
 */
public interface Desk<A> {
  /** The slow part. It shares nothing with the controller, so any thread may answer it. */
  @FunctionalInterface
  interface Inquiry<A> {
    /** The stopwatch is read only for time limits. */
    List<A> answer(InstantSource stopwatch);
  }

  /** Empty if nothing is due, or a question is still open. */
  Optional<? extends Inquiry<A>> ask();

  /** Closes the open question with its answer, or with none if the solve failed. */
  List<? extends Reply> settle(List<A> answer);
}
