package io.perennial.daemon.reproduce;

import java.util.List;
import java.util.function.Supplier;

/** A paper whose experiments can be rerun. */
public interface Paper {
  /** What {@code reproduce} calls it: one lower-case word. */
  String name();

  String citation();

  /** The baselines that the paper cites but does not describe. */
  List<String> notRerun();

  /** Its experiments, in the order to show them. Each is seeded, and runs when it is asked. */
  List<Supplier<Finding>> experiments(Effort effort);
}
