package io.perennial.daemon.cluster;

import io.perennial.daemon.store.Fenced;
import io.perennial.daemon.store.Seat;
import io.perennial.daemon.store.StoreFailure;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Claims, starts and stops sites under one seat, on threads that may block. */
final class Tenancies {
  private static final Logger LOG = LoggerFactory.getLogger(Tenancies.class);

  /** Half of the store's connections, so that the sites that run can still write. */
  private static final int MOST_STARTING = 4;

  /** Each site has one job at a time, so the sites bound the threads. */
  private static final Executor THREADS = job -> new Thread(job, "cluster-site").start();

  private final SiteHost host;
  private final Seat seat;
  private final Set<String> files;
  private final Semaphore starting = new Semaphore(MOST_STARTING, true);
  private final Set<String> complainedOf = ConcurrentHashMap.newKeySet();
  private volatile boolean refusing;

  Tenancies(SiteHost host, Seat seat) {
    this.host = host;
    this.seat = seat;
    files = Set.copyOf(host.names());
  }

  boolean runs(String site) {
    return host.runs(site);
  }

  boolean canTake(String site) {
    return !refusing && files.contains(site);
  }

  /** Completes with whether the site has started. */
  CompletionStage<Boolean> take(String site) {
    return CompletableFuture.supplyAsync(() -> start(site), THREADS);
  }

  CompletionStage<Void> handOver(String site) {
    return CompletableFuture.runAsync(() -> release(site), THREADS);
  }

  /** Starts no more sites, and waits for those that are starting. */
  void refuse() {
    refusing = true;
    starting.acquireUninterruptibly(MOST_STARTING);
    starting.release(MOST_STARTING);
  }

  void handOverAll() {
    stopAll(this::release);
  }

  void abandonAll() {
    stopAll(host::abandon);
  }

  private void stopAll(Consumer<String> stop) {
    refuse();
    CompletableFuture.allOf(
            files.stream()
                .map(site -> CompletableFuture.runAsync(() -> stop.accept(site), THREADS))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private void release(String site) {
    boolean ran = host.runs(site);
    host.handOver(site);
    if (ran) {
      LOG.info("{}: given up, for another member to run.", site);
    }
  }

  private boolean start(String site) {
    starting.acquireUninterruptibly();
    try {
      if (refusing) {
        return false;
      }
      host.takeOver(seat.claim(site));
      complainedOf.remove(site);
      LOG.info("{}: runs on this member now.", site);
      return true;
    } catch (StoreFailure | Fenced toldElsewhere) {
      // The store reports its outage, and the next renewal finds that the seat is gone.
      return false;
    } catch (RuntimeException e) {
      if (complainedOf.add(site)) {
        LOG.error("{}: could not be started. Retrying.", site, e);
      }
      return false;
    } finally {
      starting.release();
    }
  }
}
