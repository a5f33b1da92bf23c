package io.perennial.daemon.reproduce;

/** How much time a rerun may take. */
public enum Effort {
  /** Few runs and wide intervals. */
  QUICK,
  FULL;

  public <T> T pick(T quick, T full) {
    return this == QUICK ? quick : full;
  }
}
