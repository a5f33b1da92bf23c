package io.perennial.daemon.health;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/**
 * Tells whether a site still works off its queue, by sending it an empty piece of work. It counts
 * beats and not time, so a process that was frozen does not blame the site.
 */
final class Pulse implements Readiness.Check {
  static final int MOST_MISSED_BEATS = 10;

  private final Supplier<CompletionStage<?>> probe;
  private CompletableFuture<?> answer = CompletableFuture.completedFuture(null);
  private volatile int missed;

  Pulse(Supplier<CompletionStage<?>> probe) {
    this.probe = probe;
  }

  /** Called once a second. At most one probe is under way, so they cannot fill a queue. */
  synchronized void beat() {
    boolean done = answer.isDone();
    int before = missed;
    missed = done && !answer.isCompletedExceptionally() ? 0 : before + 1;
    if (done) {
      answer = probe.get().toCompletableFuture();
    }
  }

  @Override
  public Optional<String> problem() {
    int seconds = missed;
    return seconds < MOST_MISSED_BEATS
        ? Optional.empty()
        : Optional.of(
            "The site has been stuck or behind for %d s. If the log shows no fault of the store, give the daemon more CPU or restart it."
                .formatted(seconds));
  }
}
