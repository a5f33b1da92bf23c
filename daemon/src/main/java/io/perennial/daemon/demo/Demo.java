package io.perennial.daemon.demo;

import io.perennial.agents.SiteHandle;
import io.perennial.control.ClockMode;
import io.perennial.control.Notice;
import io.perennial.control.Settings;
import io.perennial.control.SiteView;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.field.LiveField;
import io.perennial.daemon.field.Phrases;
import io.perennial.daemon.field.Script;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.simulator.Census;
import io.perennial.simulator.Sunlight;
import io.perennial.simulator.SyntheticWeather;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs the real daemon against the simulated bridge. The two meet only at the broker. */
public final class Demo {
  private static final long POLL_MILLIS = 20;

  private final int mqttPort;
  private final int httpPort;
  private final double speed;
  private final Transcript transcript;

  /**
   * Prepares a demo.
   *
   * @param speed simulated seconds per second
   */
  public Demo(int mqttPort, int httpPort, double speed, PrintWriter out) {
    this.mqttPort = mqttPort;
    this.httpPort = httpPort;
    this.speed = speed;
    transcript = new Transcript(out);
  }

  /** Runs on this thread until told to stop, and leaves nothing running. */
  public void runUntil(BooleanSupplier stop) throws InterruptedException {
    SiteFile bridge = Bridge.read();
    Site site = bridge.site();
    Sunlight sunlight =
        SyntheticWeather.year(Objects.requireNonNull(bridge.latitudeDegrees()), Story.SEED);
    Clock clock = Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), Story.START));
    transcript.paragraph(Guide.welcome(site));
    Queue<Notice> notices = new ConcurrentLinkedQueue<>();
    Settings settings = new Settings(ClockMode.REPORTS, false);
    DaemonOptions options = DaemonOptions.embedded(List.of(site), settings, mqttPort, httpPort);
    Optional<Census> end = Optional.empty();
    try (Daemon daemon = Daemon.start(options, (name, notice) -> notices.add(notice), clock)) {
      Guide guide = new Guide(site, daemon.url(), daemon.broker());
      transcript.paragraph(guide.directions(speed));
      SiteHandle handle = daemon.site(site.name()).orElseThrow();
      Plan first = awaitPlan(handle, stop);
      if (first != null) {
        Story story = Story.about(site, first);
        Narrator narrator =
            new Narrator(
                transcript, story, guide, new SkyWatch(site, sunlight), handle::view, notices);
        Script script = new Script(site, speed, Story.SEED, story.incidents(), sunlight);
        end = new LiveField(script, new Broker(daemon.broker()), clock, narrator).runUntil(stop);
      }
    }
    transcript.paragraph("Stopped." + end.map(last -> " " + Phrases.packets(last)).orElse(""));
  }

  /** The field waits, or a slow machine would spend the story's first hours on this solve. */
  private static @Nullable Plan awaitPlan(SiteHandle handle, BooleanSupplier stop)
      throws InterruptedException {
    while (!stop.getAsBoolean()) {
      SiteView view = handle.view();
      if (view.adopted() != null) {
        return view.adopted();
      }
      if (view.problem() != null) {
        throw Refusal.unavailable("The bridge could not be planned. " + view.problem());
      }
      Thread.sleep(POLL_MILLIS);
    }
    return null;
  }
}
