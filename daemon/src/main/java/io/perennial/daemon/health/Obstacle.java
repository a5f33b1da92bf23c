package io.perennial.daemon.health;

import org.jspecify.annotations.Nullable;

/**
 * One reason for not being ready.
 *
 * @param site absent if it holds for the whole daemon
 * @param reason whole sentences, which say what to do where there is something
 */
public record Obstacle(@Nullable String site, Fault fault, String reason) {
  public boolean hinders(String name) {
    return site == null || site.equals(name);
  }

  public String describe() {
    return site == null ? reason : site + ": " + reason;
  }
}
