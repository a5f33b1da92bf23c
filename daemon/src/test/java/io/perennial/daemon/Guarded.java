package io.perennial.daemon;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.security.Access;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.MqttAccess;
import io.perennial.daemon.security.Secret;
import io.perennial.daemon.security.Tls;
import java.util.List;

/** Daemons on loopback that ask for credentials. Each runs the {@link Diamond} as {@code north}. */
public final class Guarded {
  public static final String TOKEN = "operator-s3cret-0123456789";
  public static final String READ_TOKEN = "reader/s3cret+0123456789==";

  private Guarded() {}

  /** Both tokens. The TLS may be null. */
  public static HttpAccess tokens(Tls tls, int requestsPerSecond) {
    return new HttpAccess(
        new Secret(TOKEN), new Secret(READ_TOKEN), tls, List.of(), requestsPerSecond);
  }

  public static Daemon start(HttpAccess http) {
    return start(new Access(http, MqttAccess.LOCAL));
  }

  public static Daemon start(Access access) {
    return start(access, null);
  }

  /** The broker is null to embed one. */
  public static Daemon start(Access access, BrokerAddress broker) {
    Settings settings = new Settings(ClockMode.WALL, false);
    return Daemon.start(
        new DaemonOptions(
                List.of(Diamond.named("north")), settings, broker, 0, DaemonOptions.LOOPBACK, 0)
            .with(access),
        (site, notice) -> {});
  }
}
