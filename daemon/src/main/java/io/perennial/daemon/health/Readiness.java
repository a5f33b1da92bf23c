package io.perennial.daemon.health;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The checks behind {@code /readyz}. They are asked afresh each time, so a fault that has passed
 * needs nobody to clear it. Safe for several threads.
 */
public final class Readiness {
  /** Asked on every probe and scrape, from any thread, so it must not block. */
  @FunctionalInterface
  public interface Check {
    /** What is wrong just now, in whole sentences. */
    Optional<String> problem();
  }

  private record Watch(@Nullable String site, Fault fault, Check check) {}

  private final List<Watch> watches = new CopyOnWriteArrayList<>();

  /** Adds a check that concerns every site. */
  public void watch(Fault fault, Check check) {
    watches.add(new Watch(null, fault, check));
  }

  /** Adds a check of one site, until that is {@linkplain #forget forgotten}. */
  public void watch(String site, Fault fault, Check check) {
    watches.add(new Watch(site, fault, check));
  }

  /** Drops the checks of a site that no longer runs here. */
  public void forget(String site) {
    watches.removeIf(watch -> site.equals(watch.site()));
  }

  /** Empty while all is well. */
  public List<Obstacle> obstacles() {
    return watches.stream()
        .flatMap(
            w -> w.check().problem().map(why -> new Obstacle(w.site(), w.fault(), why)).stream())
        .toList();
  }
}
