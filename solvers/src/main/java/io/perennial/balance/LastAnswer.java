package io.perennial.balance;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Spares a site the same search at every replan. Balanced routes do not depend on how full the
 * stores are, so most replans pose the last problem again.
 */
public final class LastAnswer {
  private double[] question = {};
  private @Nullable Answer answer;

  /**
   * The answer of a search, which is run only if the question is new.
   *
   * @param asked every number on which the search depends
   * @param hasTime tells whether the search ran its course; one that did not is not kept
   */
  Answer recall(Problem problem, double[] asked, Supplier<Answer> search, BooleanSupplier hasTime) {
    Answer known = answer;
    if (known != null && Arrays.equals(asked, question)) {
      return new Answer(
          problem.guide().withShares(known.flow().shares()),
          known.leastVariance(),
          known.finished());
    }
    Answer found = search.get();
    if (hasTime.getAsBoolean()) {
      question = asked;
      answer = found;
    }
    return found;
  }
}
