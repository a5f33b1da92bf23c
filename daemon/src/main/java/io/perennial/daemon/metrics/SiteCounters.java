package io.perennial.daemon.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.perennial.control.Cause;
import io.perennial.control.Decision;
import io.perennial.control.Notice;
import io.perennial.daemon.wire.Rejection;
import io.perennial.model.Event;
import io.perennial.model.Labels;
import io.perennial.model.StreamOutcome;
import io.perennial.model.Transfer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;

/** One site's counters. All exist from the start, so that a rate sees the first increment. */
public final class SiteCounters {
  private static final Duration[] SOLVE_BUCKETS =
      LongStream.of(5, 20, 50, 100, 250, 1_000, 2_500, 10_000, 30_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private static final String REJECTED = "reports.rejected";
  private static final String REJECTED_HELP = "Reports and events that changed nothing.";

  private final MeterRegistry registry;
  private final Tags site;
  private final Counter reports;
  private final Function<Event.Kind, Counter> events;
  private final Function<Rejection, Counter> undecoded;
  private final Function<io.perennial.control.Rejection, Counter> unapplied;
  private final Counter missed;
  private final Counter stored;
  private final Counter commits;
  private final Counter overtaken;
  private final Counter badClocks;
  private final Counter swaps;
  private final Counter pushed;
  private final Counter resent;
  private final Counter downlinks;
  private final Function<Cause, Counter> replans;
  private final Function<Notice.Result, Counter> results;
  private final Counter fallbacks;
  private final Counter patched;
  private final Counter connects;
  private final Function<Notice.Actor, Counter> crashes;
  private final Counter cutShort;
  private final Timer solveTime;
  private final Function<BurstResult, Counter> transfers;
  private final Counter granted;
  private final Function<Transfer.Reason, Counter> deferred;
  private final Counter streamsRouted;
  private final Function<StreamOutcome.Refused, Counter> streamsRefused;

  /** How much of a record may go now. */
  private enum BurstResult {
    WHOLE,
    PART,
    NONE
  }

  SiteCounters(MeterRegistry registry, String name) {
    this.registry = registry;
    site = Tags.of("site", name);
    reports = counter("reports.accepted", "Reports that were applied.");
    events = counters("events.accepted", "Events that were applied.", "type", Event.Kind.class);
    undecoded = counters(REJECTED, REJECTED_HELP, "reason", Rejection.class);
    unapplied = counters(REJECTED, REJECTED_HELP, "reason", io.perennial.control.Rejection.class);
    missed = counter("reports.missed", "Reports that never arrived, going by gaps in seq.");
    stored = counter("journal.messages", "Messages and posts that were stored.");
    commits = counter("journal.commits", "Commits in which they were stored.");
    overtaken =
        counter("messages.deferred", "Messages of a flooding sender that waited for others.");
    badClocks = counter("bad.clocks", "Messages whose time the site did not believe.");
    swaps = counter("battery.swaps", "New batteries, announced or noticed.");
    pushed = counter("schedules.pushed", "New schedules handed to MQTT.");
    resent = counter("schedules.resent", "Schedules handed to MQTT again.");
    downlinks = counter("downlinks.sent", "Report intervals handed to a LoRaWAN server.");
    replans = counters("replans", "Solves, by what prompted them.", "cause", Cause.class);
    results = counters("solves", "Solves, by what came of them.", "result", Notice.Result.class);
    fallbacks = counter("solver.fallbacks", "Programs that were handed to the fallback solver.");
    patched = counter("plans.patched", "Patches sent while a solve was slow, or had failed.");
    connects = counter("mqtt.connects", "Connections to the broker.");
    crashes =
        counters(
            "actor.crashes", "Exceptions that an actor resumed from.", "actor", Notice.Actor.class);
    cutShort = counter("solves.cut.short", "Solves that the time limit ended.");
    transfers =
        counters("transfers", "Bursts answered, by how much may go.", "result", BurstResult.class);
    granted = counter("transfer.granted.packets", "Packets of bursts that were given a path.");
    deferred =
        counters(
            "transfer.deferred.packets",
            "Packets of bursts that had to wait.",
            "reason",
            Transfer.Reason.class);
    streamsRouted = counter("streams.routed", "Answers to streams that gave routes.");
    streamsRefused =
        counters(
            "streams.refused",
            "Answers to streams that gave none.",
            "reason",
            StreamOutcome.Refused.class);
    solveTime =
        Timer.builder(Metrics.PREFIX + "solve.duration")
            .description("Time from snapshot to finished plan.")
            .tags(site)
            .serviceLevelObjectives(SOLVE_BUCKETS)
            .register(registry);
  }

  /** Counts a message that could not be decoded. */
  public void rejected(Rejection reason) {
    undecoded.apply(reason).increment();
  }

  /** Counts one commit to the journal. */
  public void stored(int messages) {
    stored.increment(messages);
    commits.increment();
  }

  /** Counts messages that waited for others, because their sender had too many waiting. */
  public void deferred(int count) {
    overtaken.increment(count);
  }

  /** Counts messages that the site had no room for. */
  public void overflowed(int count) {
    unapplied.apply(io.perennial.control.Rejection.OVERFLOW).increment(count);
  }

  /** Counts each time that the site becomes subscribed. */
  public void subscribed(boolean now) {
    connects.increment(now ? 1 : 0);
  }

  void count(Notice notice) {
    if (notice instanceof Notice.Accepted accepted) {
      (accepted.uplink() instanceof Event event ? events.apply(event.kind()) : reports).increment();
    } else if (notice instanceof Notice.Rejected rejected) {
      unapplied.apply(rejected.reason()).increment();
    } else if (notice instanceof Notice.ReportsMissed gap) {
      missed.increment((double) gap.count());
    } else if (notice instanceof Notice.BadClock) {
      badClocks.increment();
    } else if (notice instanceof Notice.BatterySwapped) {
      swaps.increment();
    } else if (notice instanceof Notice.Pushed push) {
      (push.resend() ? resent : pushed).increment();
    } else if (notice instanceof Notice.Decided decided) {
      downlinks.increment(decided.decision().kind() == Decision.Kind.DOWNLINK ? 1 : 0);
    } else if (notice instanceof Notice.BurstAnswered answered) {
      count(answered.transfer());
    } else if (notice instanceof Notice.StreamAnswered answered) {
      count(answered.reply().outcome());
    } else {
      countPlanning(notice);
    }
  }

  private void countPlanning(Notice notice) {
    if (notice instanceof Notice.Patched) {
      patched.increment();
    } else if (notice instanceof Notice.Crashed crash) {
      crashes.apply(crash.actor()).increment();
    } else if (notice instanceof Notice.Solved solved) {
      replans.apply(solved.cause()).increment();
      results.apply(solved.result()).increment();
      solveTime.record(solved.solveTime());
      fallbacks.increment(solved.fallbacks());
      cutShort.increment(solved.cutShort() ? 1 : 0);
    }
  }

  private void count(StreamOutcome outcome) {
    (outcome instanceof StreamOutcome.Refused why ? streamsRefused.apply(why) : streamsRouted)
        .increment();
  }

  private void count(Transfer transfer) {
    Transfer.Rest rest = transfer.rest();
    granted.increment((double) transfer.packets());
    if (rest == null) {
      transfers.apply(BurstResult.WHOLE).increment();
    } else {
      transfers.apply(transfer.packets() > 0 ? BurstResult.PART : BurstResult.NONE).increment();
      deferred.apply(rest.reason()).increment((double) rest.packets());
    }
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder(Metrics.PREFIX + name)
        .description(help)
        .tags(site.and(labels))
        .register(registry);
  }

  private <E extends Enum<E>> Function<E, Counter> counters(
      String name, String help, String label, Class<E> values) {
    Map<E, Counter> counters = new EnumMap<>(values);
    for (E value : values.getEnumConstants()) {
      counters.put(value, counter(name, help, label, Labels.of(value)));
    }
    return counters::get;
  }
}
