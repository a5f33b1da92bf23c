package io.perennial.daemon;

import io.perennial.control.Settings;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.site.SiteFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Options for a daemon on loopback that runs one site file, and can reload it. */
public final class FileOptions {
  private FileOptions() {}

  /** A null broker is the embedded one, and port 0 is any free one. */
  public static DaemonOptions of(Path file, Settings settings, BrokerAddress broker, int httpPort) {
    SiteFile read = SiteFile.read(file);
    Map<String, Origin> origins = Map.of(read.site().name(), new Origin(file, read));
    return new DaemonOptions(
        List.of(read.site()), settings, broker, 0, DaemonOptions.LOOPBACK, httpPort, origins);
  }
}
