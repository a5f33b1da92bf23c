package io.perennial.daemon.metrics;

import static io.perennial.daemon.metrics.Metrics.PREFIX;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.perennial.daemon.security.Denial;
import io.perennial.daemon.security.Tls;
import io.perennial.model.Labels;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Who was turned away, and when the daemon's certificates run out. */
public final class AccessMeters {
  private final MeterRegistry registry;
  private final Map<Denial, Counter> denials = new EnumMap<>(Denial.class);

  AccessMeters(MeterRegistry registry) {
    this.registry = registry;
    for (Denial reason : Denial.values()) {
      denials.put(
          reason,
          Counter.builder(PREFIX + "access.denied")
              .description("HTTP requests and MQTT logins that were turned away.")
              .tag("reason", Labels.of(reason))
              .register(registry));
    }
  }

  public void count(Denial reason) {
    Objects.requireNonNull(denials.get(reason)).increment();
  }

  /** Exports nothing for an end that shows no certificate. */
  public void watchCertificate(String use, @Nullable Tls tls) {
    if (tls != null && tls.expiry().isPresent()) {
      Gauge.builder(
              PREFIX + "certificate.expiry.timestamp.seconds",
              () -> tls.expiry().map(Instant::getEpochSecond).orElseThrow())
          .description("When a certificate that the daemon shows runs out.")
          .tag("use", use)
          .register(registry);
    }
  }
}
