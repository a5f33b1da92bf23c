package io.perennial.daemon.run;

import io.perennial.control.Settings;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.cluster.SiteHost;
import io.perennial.daemon.health.Fault;
import io.perennial.daemon.http.ServedSite;
import io.perennial.daemon.http.ServedSites;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.store.Database;
import io.perennial.daemon.store.SiteStore;
import io.perennial.daemon.store.StoreFailure;
import io.perennial.model.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The sites that this daemon knows, and those of them that it runs just now. */
final class Stations implements ServedSites, SiteHost, AutoCloseable {
  private final Map<String, Berth> berths = new LinkedHashMap<>();
  private final Utilities shared;

  Stations(List<Site> sites, Map<String, Origin> origins, Utilities shared) {
    for (Site site : sites) {
      if (berths.put(site.name(), new Berth(site, origins.get(site.name()), shared)) != null) {
        throw new IllegalArgumentException("Two sites are named " + site.name() + ".");
      }
    }
    this.shared = shared;
  }

  /**
   * For a daemon that works alone. A site that it loses stays lost, and keeps it from being ready.
   */
  void startAll() {
    Database database = shared.database();
    try {
      berths.forEach(
          (name, berth) -> {
            SiteStore claimed = database == null ? null : database.claim(name);
            berth.start(claimed);
            if (claimed != null) {
              shared.metrics().readiness().watch(Fault.STORE, claimed::loss);
            }
          });
    } catch (StoreFailure e) {
      throw Refusal.unavailable(String.valueOf(e.getMessage()));
    }
  }

  /** In the order of the command line. */
  List<Station> running() {
    return berths.values().stream().flatMap(berth -> berth.station().stream()).toList();
  }

  @Override
  public Optional<ServedSite> find(String name) {
    return Optional.ofNullable(berths.get(name)).flatMap(Berth::station);
  }

  @Override
  public List<ServedSite> all() {
    return List.copyOf(running());
  }

  @Override
  public List<String> names() {
    return List.copyOf(berths.keySet());
  }

  @Override
  public Settings settings() {
    return shared.settings();
  }

  @Override
  public boolean runs(String site) {
    return find(site).isPresent();
  }

  @Override
  public void takeOver(SiteStore claimed) {
    Berth berth = Objects.requireNonNull(berths.get(claimed.site()));
    berth.readAgain();
    berth.start(claimed);
  }

  @Override
  public void handOver(String site) {
    Optional.ofNullable(berths.get(site)).ifPresent(Berth::close);
  }

  @Override
  public void abandon(String site) {
    Optional.ofNullable(berths.get(site)).ifPresent(Berth::abandon);
  }

  /** Closes them side by side, so that a broker that has hung is waited for only once. */
  @Override
  public void close() {
    CompletableFuture.allOf(
            berths.values().stream()
                .map(one -> CompletableFuture.runAsync(one::close, job -> new Thread(job).start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }
}
