package io.perennial.daemon.http;

import io.perennial.agents.SiteHandle;
import io.perennial.daemon.listing.Listing;
import io.perennial.daemon.store.JournalEntry.Channel;
import java.util.concurrent.CompletionStage;

/** What the routes need of one site that runs in this process. */
public interface ServedSite {
  SiteHandle handle();

  Listing listing();

  /** Stores a body, and completes once it has been applied. It may wait a few seconds for room. */
  CompletionStage<Posted> post(Channel channel, byte[] body);

  /** Whether its MQTT connection is up. */
  boolean isSubscribed();
}
