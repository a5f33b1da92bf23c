package io.perennial.daemon.run;

import io.perennial.control.Settings;
import io.perennial.daemon.cluster.ClusterOptions;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.metrics.SeriesCaps;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.security.Access;
import io.perennial.daemon.store.DataLocation;
import io.perennial.model.Site;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a daemon runs, and where it listens. A port of 0 stands for any free one.
 *
 * @param sites with different names
 * @param broker absent to embed one
 * @param mqttPort the embedded broker's
 * @param origins by site name; a site without one cannot be reloaded
 * @param data absent to hold state in memory only
 * @param cluster absent to work alone; it needs a broker, and data on a server
 */
public record DaemonOptions(
    List<Site> sites,
    Settings settings,
    @Nullable BrokerAddress broker,
    int mqttPort,
    String httpHost,
    int httpPort,
    Map<String, Origin> origins,
    SeriesCaps caps,
    Access access,
    @Nullable DataLocation data,
    @Nullable ClusterOptions cluster) {

  public static final String LOOPBACK = "127.0.0.1";
  public static final int DEFAULT_MQTT_PORT = 1883;
  public static final int DEFAULT_MQTTS_PORT = 8883;
  public static final int DEFAULT_HTTP_PORT = 8420;

  public DaemonOptions {
    sites = List.copyOf(sites);
    origins = Map.copyOf(origins);
  }

  /** Options that export every node and link. */
  public DaemonOptions(
      List<Site> sites,
      Settings settings,
      @Nullable BrokerAddress broker,
      int mqttPort,
      String httpHost,
      int httpPort,
      Map<String, Origin> origins) {
    this(
        sites,
        settings,
        broker,
        mqttPort,
        httpHost,
        httpPort,
        origins,
        SeriesCaps.NONE,
        Access.LOCAL,
        null,
        null);
  }

  /** Options for sites that were not read from files. */
  public DaemonOptions(
      List<Site> sites,
      Settings settings,
      @Nullable BrokerAddress broker,
      int mqttPort,
      String httpHost,
      int httpPort) {
    this(sites, settings, broker, mqttPort, httpHost, httpPort, Map.of());
  }

  /** The same, for other users. */
  public DaemonOptions with(Access other) {
    return new DaemonOptions(
        sites, settings, broker, mqttPort, httpHost, httpPort, origins, caps, other, data, cluster);
  }

  /** A daemon with its own broker, all on loopback. */
  public static DaemonOptions embedded(
      List<Site> sites, Settings settings, int mqttPort, int httpPort) {
    return new DaemonOptions(sites, settings, null, mqttPort, LOOPBACK, httpPort);
  }

  /** The same, with its state kept. */
  public DaemonOptions keptIn(DataLocation place) {
    return new DaemonOptions(
        sites, settings, broker, mqttPort, httpHost, httpPort, origins, caps, access, place,
        cluster);
  }

  /** The same, as a member of a cluster. */
  public DaemonOptions in(ClusterOptions other) {
    return new DaemonOptions(
        sites, settings, broker, mqttPort, httpHost, httpPort, origins, caps, access, data, other);
  }
}
