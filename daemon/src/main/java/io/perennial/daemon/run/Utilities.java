package io.perennial.daemon.run;

import io.perennial.agents.SiteListener;
import io.perennial.control.Settings;
import io.perennial.daemon.health.Watchdog;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.page.Histories;
import io.perennial.daemon.replay.Recorder;
import io.perennial.daemon.store.Database;
import java.time.Clock;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/** What all the sites of one daemon share. It outlives each of them. */
record Utilities(
    ActorSystem<?> system,
    Settings settings,
    Clock clock,
    Broker broker,
    @Nullable Database database,
    Metrics metrics,
    Watchdog watchdog,
    Histories histories,
    Complaints complaints,
    Recorder recorder,
    SiteListener listener) {}
