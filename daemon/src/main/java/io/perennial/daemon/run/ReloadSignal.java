package io.perennial.daemon.run;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Turns SIGHUP into a reload. One that comes before the daemon has started waits for it. */
public final class ReloadSignal implements AutoCloseable {
  private final CompletableFuture<Daemon> daemon = new CompletableFuture<>();
  private final @Nullable Object former;

  public ReloadSignal() {
    boolean exists = !System.getProperty("os.name").startsWith("Windows");
    former = exists ? Signals.install("HUP", Signals.handler(() -> daemon.join().reload())) : null;
  }

  public void deliverTo(Daemon started) {
    daemon.complete(started);
  }

  /** Gives the signal back to the JVM. */
  @Override
  public void close() {
    if (former != null) {
      Signals.install("HUP", former);
    }
  }
}
