package io.perennial.daemon.run;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.store.SiteStore;
import io.perennial.model.Site;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The place of one site in this daemon. One station has wholly left it before the next comes. */
final class Berth {
  private static final Logger LOG = LoggerFactory.getLogger(Berth.class);

  private final Utilities shared;
  private Site site;
  private @Nullable Origin origin;
  private volatile @Nullable Station station;

  Berth(Site site, @Nullable Origin origin, Utilities shared) {
    this.site = site;
    this.origin = origin;
    this.shared = shared;
  }

  /** It never blocks. */
  Optional<Station> station() {
    return Optional.ofNullable(station);
  }

  /** Starts the site, which stops by itself once its claim turns out to be lost. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a site to be lost.
  synchronized void start(@Nullable SiteStore claimed) {
    abandon();
    CompletableFuture<Boolean> lost = new CompletableFuture<>();
    Station started = Station.start(site, origin, shared, claimed, () -> lost.complete(true));
    station = started;
    lost.thenRunAsync(() -> lose(started), job -> new Thread(job, "site-lost").start());
  }

  /** Takes the file as it is now: its site may have been reloaded while another member ran it. */
  synchronized void readAgain() {
    Origin former = origin;
    if (former == null) {
      return;
    }
    String problem;
    try {
      SiteFile read = SiteFile.read(former.file());
      if (read.site().name().equals(site.name())) {
        site = read.site();
        origin = new Origin(former.file(), read);
        return;
      }
      problem = former.file() + " now describes the site " + read.site().name() + ".";
    } catch (Refusal unfit) {
      problem = unfit.getMessage();
    }
    LOG.warn("{}: starts from its file as that was last read here. {}", site.name(), problem);
  }

  void close() {
    stop(Station::close);
  }

  void abandon() {
    stop(Station::abandon);
  }

  private synchronized void lose(Station loser) {
    if (loser.equals(station)) {
      LOG.warn("{}: stopped here, because another daemon has taken it over.", site.name());
      abandon();
    }
  }

  private synchronized void stop(Consumer<Station> how) {
    Station leaving = station;
    station = null;
    if (leaving != null) {
      how.accept(leaving);
    }
  }
}
