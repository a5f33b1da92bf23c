package io.perennial.control;

import io.perennial.model.Plan;
import io.perennial.planning.Snapshot;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps packets flowing while a failover's solve is slow, or fails. Whoever drives the controller
 * decides how long to wait, has the {@link #breach} patched, and offers the result.
 */
public final class Patcher {
  private final Parts parts;
  private final Evidence evidence;
  private final Adoption adoption;
  private final Runnable onAdopted;
  private @Nullable Breach last;

  Patcher(Parts parts, Evidence evidence, Adoption adoption, Runnable onAdopted) {
    this.parts = parts;
    this.evidence = evidence;
    this.adoption = adoption;
    this.onAdopted = onAdopted;
  }

  /** Whether a change in who can be reached still waits for its solve. */
  public boolean isFailingOver() {
    return failover() != null;
  }

  /** Empty if the plan in use works, if nothing may be sent, or if this has been given before. */
  public Optional<Breach> breach() {
    Snapshot asked = parts.course().lastAsked;
    Plan held = patchable();
    if (asked == null || held == null || !isRefuted(parts.course().routes)) {
      return Optional.empty();
    }
    Snapshot now =
        new Snapshot(
            asked.site(), parts.stock().down(), held.cells(), asked.activity(), asked.outlooks());
    Breach breach = new Breach(now, held);
    if (breach.equals(last)) {
      return Optional.empty();
    }
    last = breach;
    return Optional.of(breach);
  }

  /** Sends a patch, unless a solve or another loss has overtaken it. */
  public void offer(Breach breach, Plan patch) {
    Plan held = patchable();
    if (held != null && held.epoch() == breach.held().epoch() && !isRefuted(new Routes(patch))) {
      last = null;
      parts.course().patched = true;
      adoption.patch(patch, failover());
      onAdopted.run();
    }
  }

  private @Nullable Plan patchable() {
    boolean sendable = parts.board().mode() == Mode.PUSHING && parts.rollout().isCurrent();
    return sendable ? parts.board().adopted() : null;
  }

  private boolean isRefuted(Routes routes) {
    return evidence.refutes(routes, parts.members().values());
  }

  /** The latest reasons for a failover, if one is under way. */
  private @Nullable Agenda failover() {
    Course course = parts.course();
    if (course.agenda.isFailover()) {
      return course.agenda;
    }
    return course.asked != null && course.asked.isFailover() ? course.asked : null;
  }
}
