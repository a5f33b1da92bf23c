package io.perennial.daemon.input;

import java.io.IOException;

/** Carries a refusal through a library that reads from one of our streams. */
final class OverLimit extends IOException {
  private static final long serialVersionUID = 1;

  OverLimit(String reason) {
    super(reason);
  }
}
