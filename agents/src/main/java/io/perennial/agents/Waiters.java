package io.perennial.agents;

import io.perennial.control.ReplanResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Operators' requests that wait for a solve. Each is answered by one that began after it came. */
final class Waiters {
  private record Waiter(Work work, Consumer<ReplanResult> reply) {}

  private final Embargo embargo;
  private final List<Waiter> forNextSolve = new ArrayList<>();
  private final List<Waiter> forThisSolve = new ArrayList<>();

  Waiters(Embargo embargo) {
    this.embargo = embargo;
  }

  void add(Work work, Consumer<ReplanResult> reply) {
    forNextSolve.add(new Waiter(work, reply));
  }

  void solveBegan() {
    forThisSolve.addAll(forNextSolve);
    forNextSolve.clear();
  }

  void solveEnded(ReplanResult result) {
    forThisSolve.forEach(one -> embargo.answer(one.work(), () -> one.reply().accept(result)));
    forThisSolve.clear();
  }

  void solveCrashed(Throwable cause) {
    fail(forThisSolve, cause);
  }

  void abandon(Throwable cause) {
    fail(forThisSolve, cause);
    fail(forNextSolve, cause);
  }

  private static void fail(List<Waiter> waiters, Throwable cause) {
    waiters.forEach(one -> one.work().fail(cause));
    waiters.clear();
  }
}
