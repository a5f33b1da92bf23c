package io.perennial.daemon.cluster;

import io.perennial.control.Settings;
import io.perennial.daemon.store.SiteStore;
import java.util.List;

/** The daemon that runs whichever sites the cluster gives it. Safe on any thread. */
public interface SiteHost {
  /** The sites of which it has a file. */
  List<String> names();

  /** How it controls them. */
  Settings settings();

  /** It never blocks. A site that has lost its fence stops by itself. */
  boolean runs(String site);

  /** Starts a site from what is stored of it. */
  void takeOver(SiteStore claimed);

  /** Saves a site and stops it, if it runs. */
  void handOver(String site);

  /** Stops a site, if it runs, without another write or message: it may have a new owner. */
  void abandon(String site);
}
