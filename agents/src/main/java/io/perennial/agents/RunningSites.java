package io.perennial.agents;

import io.perennial.model.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pekko.actor.typed.ActorSystem;

/** The sites of one actor system, by name. */
final class RunningSites implements Sites {
  private final Map<String, RunningSite> sites = new LinkedHashMap<>();

  RunningSites(ActorSystem<?> system, List<Site> listed, Wiring wiring, MemoryPort memory) {
    List<String> names = listed.stream().map(Site::name).toList();
    if (names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException(
          "Sites need different names, but these are " + names + ".");
    }
    listed.forEach(site -> sites.put(site.name(), new RunningSite(system, site, wiring, memory)));
  }

  @Override
  public Optional<SiteHandle> find(String name) {
    return Optional.ofNullable(sites.get(name));
  }

  @Override
  public List<SiteHandle> all() {
    return List.copyOf(sites.values());
  }

  @Override
  public void close() {
    sites.values().forEach(RunningSite::stop);
  }
}
