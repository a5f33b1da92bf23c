package io.perennial.daemon.http;

import java.util.List;
import java.util.Optional;

/** The sites that run in this process just now. In a cluster they come and go. */
public interface ServedSites {
  Optional<ServedSite> find(String name);

  /** Those of which this daemon has a file, whether or not they run here. */
  List<String> names();

  /** In the order of the command line. */
  List<ServedSite> all();
}
