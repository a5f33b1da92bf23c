package io.perennial.daemon.http;

import io.perennial.agents.SiteHandle;
import java.util.List;
import java.util.Optional;
import org.apache.pekko.http.javadsl.model.Query;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/** One request, matched to its route. */
record Call(Endpoint endpoint, List<String> segments, Query query, Body body, ServedSites sites) {
  /**
   * The site that the path names.
   *
   * @throws Refused if this daemon does not run it
   */
  ServedSite served() {
    String name = variable("site");
    return sites.find(name).orElseThrow(() -> noSuchSite(name));
  }

  SiteHandle site() {
    return served().handle();
  }

  /** The decoded segment that stands for a name in braces. */
  String variable(String name) {
    return endpoint.variable(name, segments).orElseThrow();
  }

  Optional<String> parameter(String name) {
    return query.get(name);
  }

  /** The body of a {@link Endpoint#write}; it may be empty. */
  byte[] bytes() {
    return ((Body.Json) body).bytes().toArray();
  }

  private Refused noSuchSite(String name) {
    List<String> names = sites.names();
    if (names.contains(name)) {
      return new Refused(
          StatusCodes.SERVICE_UNAVAILABLE,
          name + " has gone to another daemon. Nothing was applied. /readyz may say more.");
    }
    return new Refused(
        StatusCodes.NOT_FOUND,
        "No site is named " + name + ". This daemon runs " + String.join(", ", names) + ".");
  }
}
