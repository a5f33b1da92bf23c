package io.perennial.model;

/** How full a node says its store is. */
public sealed interface Level {
  /** Taken as measured. */
  record Joules(double value) implements Level {}

  /** From 0 to 100, of the capacity. */
  record Percent(double value) implements Level {}

  /** Across all cells. */
  record Volts(double value) implements Level {}

  /** The message gives no usable level. It still proves that the node is alive. */
  record Unknown() implements Level {}
}
