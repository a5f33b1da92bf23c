package io.perennial.daemon.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.perennial.agents.SiteListener;
import io.perennial.control.NodeView;
import io.perennial.control.Notice;
import io.perennial.daemon.health.Fault;
import io.perennial.daemon.health.Readiness;
import io.perennial.daemon.page.Survey;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A daemon's metrics. Counters follow the sites' notices. The gauges of sites, nodes and links are
 * written afresh at each scrape, so whatever is gone leaves no series.
 */
public final class Metrics implements SiteListener {
  static final String PREFIX = "perennial.";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Counter strays =
      Counter.builder(PREFIX + "unknown.site.messages")
          .description("Reports and events at the embedded broker for a site that is not run here.")
          .register(registry);
  private final Map<String, SiteCounters> counters = new ConcurrentHashMap<>();
  private final Map<String, StaleReports> stale = new ConcurrentHashMap<>();
  private final AccessMeters access = new AccessMeters(registry);
  private final Counter jumpsForward = jumps("forward");
  private final Counter jumpsBack = jumps("back");
  private final SeriesCaps caps;
  private final Readiness readiness = new Readiness();

  /** Held here, because the registry holds what it counts only weakly. */
  private volatile LongSupplier storeFailures = () -> 0;

  public Metrics(List<String> sites, SeriesCaps caps) {
    this.caps = caps;
    sites.forEach(this::add);
    watchProcess();
  }

  /** Starts a site's series, with its counters at zero. */
  public void add(String site) {
    stale.put(site, new StaleReports());
    counters.put(site, new SiteCounters(registry, site));
  }

  /** Drops the series and the checks of a site that no longer runs here. */
  public void forget(String site) {
    counters.remove(site);
    stale.remove(site);
    readiness.forget(site);
    registry.getMeters().stream()
        .filter(meter -> site.equals(meter.getId().getTag("site")))
        .forEach(registry::remove);
  }

  /** Work that was under way when its site stopped gets counters that nothing exports. */
  public SiteCounters of(String site) {
    SiteCounters known = counters.get(site);
    return known == null ? new SiteCounters(new CompositeMeterRegistry(), site) : known;
  }

  @Override
  public void on(String site, Notice notice) {
    of(site).count(notice);
    staleAt(site).on(notice);
  }

  /** Where reasons for not being ready are added. Each shows as a gauge, too. */
  public Readiness readiness() {
    return readiness;
  }

  public AccessMeters access() {
    return access;
  }

  /** Counts a message whose topic names none of the sites. */
  public void unknownSite() {
    strays.increment();
  }

  /** Counts a jump of the machine's clock, which is negative if it went back. */
  public void clockJumped(Duration jump) {
    (jump.isNegative() ? jumpsBack : jumpsForward).increment();
  }

  /** Exports the state of a site's MQTT connection, on which its readiness then depends. */
  public void watchConnection(String site, BooleanSupplier subscribed, IntSupplier backlog) {
    readiness.watch(
        site,
        Fault.BROKER,
        () ->
            subscribed.getAsBoolean()
                ? Optional.empty()
                : Optional.of("The MQTT broker is not connected."));
    Gauge.builder(PREFIX + "mqtt.connected", () -> subscribed.getAsBoolean() ? 1 : 0)
        .description("1 while the site is connected to the broker and subscribed.")
        .tag("site", site)
        .register(registry);
    Gauge.builder(PREFIX + "mqtt.backlog.messages", backlog::getAsInt)
        .description("Messages that the broker has yet to acknowledge.")
        .tag("site", site)
        .register(registry);
  }

  /** Exports the state of the store. */
  public void watchStore(LongSupplier sizeBytes, LongSupplier failures) {
    Gauge.builder(PREFIX + "store.size.bytes", sizeBytes::getAsLong)
        .description("The size of the database's tables, with their free pages.")
        .register(registry);
    storeFailures = failures;
    FunctionCounter.builder(PREFIX + "store.failures", this, held -> held.storeFailures.getAsLong())
        .description("Transactions that failed because the store was full or out of reach.")
        .register(registry);
  }

  /** Exports how this member sees its cluster. The supplier must not block. */
  public void watchCluster(Supplier<ClusterMeters.Census> census) {
    ClusterMeters.register(registry, census);
  }

  /** Prometheus text in UTF-8, in pieces. All of a site's gauges are of one moment. */
  public List<ByteBuffer> scrape(List<Survey> surveys) {
    List<SiteSample> sites = surveys.stream().map(this::sample).toList();
    Exposition out = new Exposition();
    out.append(registry.scrape());
    new SiteGauges(out, sites).write();
    FaultGauges.write(out, sites, readiness.obstacles());
    new NodeGauges(out, sites).write();
    return out.finish();
  }

  private SiteSample sample(Survey survey) {
    StaleReports reports = staleAt(survey.view().site());
    reports.keepOnly(survey.view().nodes().stream().map(NodeView::id).collect(Collectors.toSet()));
    return new SiteSample(survey, reports, caps);
  }

  private StaleReports staleAt(String site) {
    return Objects.requireNonNullElseGet(stale.get(site), StaleReports::new);
  }

  private Counter jumps(String direction) {
    return Counter.builder(PREFIX + "clock.jumps")
        .description("Times that the machine's clock was set.")
        .tag("direction", direction)
        .register(registry);
  }

  private void watchProcess() {
    Gauge.builder(PREFIX + "ready", () -> readiness.obstacles().isEmpty() ? 1 : 0)
        .description("1 while /readyz answers 200.")
        .register(registry);
    Runtime runtime = Runtime.getRuntime();
    Gauge.builder(PREFIX + "heap.used.bytes", () -> runtime.totalMemory() - runtime.freeMemory())
        .description("Heap in use, garbage included.")
        .register(registry);
    Gauge.builder(PREFIX + "heap.max.bytes", runtime::maxMemory)
        .description("The most heap that the JVM will take.")
        .register(registry);
    FunctionCounter.builder(PREFIX + "cpu.seconds", runtime, unused -> cpuSeconds())
        .description("Processor time that the daemon has used.")
        .register(registry);
    long started = System.nanoTime();
    Gauge.builder(PREFIX + "uptime.seconds", () -> (System.nanoTime() - started) / 1e9)
        .description("Time since the daemon started, by the machine's clock.")
        .register(registry);
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
  }
}
