package io.perennial.daemon.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.agents.SiteHandle;
import io.perennial.daemon.downlink.Downlinks;
import io.perennial.daemon.listing.Listing;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.sources.Decoder;
import io.perennial.daemon.sources.Source;
import io.perennial.daemon.wire.StatusJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Site;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands between one running site and its network, kept in step with the site's file. */
final class Feed {
  private static final String ROLE = "perennial";

  /** The root of The Things Stack's topics. */
  private static final String THINGS_STACK = "v3/";

  final SiteHandle handle;
  final Listing listing;
  final Downlinks downlinks;
  private final Connection connection;
  private final boolean advise;

  Feed(
      SiteHandle handle,
      @Nullable Origin origin,
      Connection connection,
      boolean advise,
      InstantSource clock) {
    this.handle = handle;
    this.connection = connection;
    this.advise = advise;
    downlinks = new Downlinks(handle, clock, connection::publish);
    listing = new Listing(handle, origin, this::follow);
    if (origin != null) {
      follow(origin.content());
    }
  }

  /**
   * How a site presents itself to the broker. The Things Stack's own has QoS 0 only and no topics
   * but its own, so a site that needs no others has no status there, and no will.
   */
  static Client client(Site site, List<Source> sources) {
    List<String> theirs =
        sources.stream().flatMap(source -> source.filters().stream()).distinct().toList();
    if (site.watched()
        && !theirs.isEmpty()
        && theirs.stream().allMatch(filter -> filter.startsWith(THINGS_STACK))) {
      return new Client(ROLE, theirs, null, 0);
    }
    return new Client(
        ROLE,
        new Decoder(site.name(), sources).filters(),
        new Client.Will(Topic.status(site.name()), new String(StatusJson.encode(false), UTF_8)));
  }

  private void follow(SiteFile file) {
    downlinks.follow(advise ? null : file.downlink());
    connection.become(client(file.site(), file.sources()));
  }
}
