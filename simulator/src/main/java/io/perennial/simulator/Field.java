package io.perennial.simulator;

import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Transfer;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A simulated network: schedules go in, time is moved on, and reports come out. The same scenario
 * and the same calls give the same result. It is for one thread at a time.
 *
 * <p>Time jumps from one report, incident, change of light or switch of schedules to the next.
 * Steps shrink to one cycle only as a node nears its cutoff, so the cost hardly depends on the
 * period.
 */
public final class Field {
  /** Hears what comes out of a field, during the call that causes it. */
  public interface Observer {
    /** A message has reached the gateway. */
    void sent(Uplink uplink);

    void changed(Change change);
  }

  private final Instant start;
  private final Sunlight sunlight;
  private final Observer observer;
  private final Mesh mesh;
  private final List<Mote> reporters;
  private final Dice dice;
  private final Traffic traffic;
  private final Gateway gateway;
  private final Bursts bursts;
  private final Backlog backlog = new Backlog();
  private final ReportWaves waves;
  private final Deque<Incident> script;
  private final Set<Mote> aboutToReport = new LinkedHashSet<>();
  private long nowMillis;
  private long messages;
  private long rewiredMillis;
  private Instant nextSwitch = Instant.MAX;

  /**
   * Starts with no schedules. The first advance, however short, makes every node report.
   *
   * @throws IllegalArgumentException if an incident names a node that the site lacks
   */
  public Field(Scenario scenario, Observer observer) {
    this.observer = observer;
    start = scenario.start();
    boolean anyPanel = scenario.site().nodes().stream().anyMatch(n -> n.panelSquareMetres() > 0);
    sunlight = anyPanel ? scenario.sunlight() : Sunlight.NONE;
    mesh = new Mesh(scenario.site());
    reporters = mesh.motes.stream().filter(mote -> !mote.node.isSink()).toList();
    dice = new Dice(scenario.seed());
    traffic = new Traffic(mesh, dice);
    gateway = new Gateway(mesh, traffic, dice);
    bursts = new Bursts(mesh, dice);
    waves = new ReportWaves(reporters, scenario.reportInterval().toMillis());
    List<Incident> incidents = new ArrayList<>(scenario.incidents());
    incidents.forEach(incident -> mesh.get(incident.node()));
    incidents.sort(Comparator.comparing(Incident::after));
    script = new ArrayDeque<>(incidents);
  }

  public Instant now() {
    return start.plusMillis(nowMillis);
  }

  /**
   * Gives the gateway a schedule, which it sends on as soon as the node can be reached. One for a
   * node that is not in the field is ignored.
   *
   * @param bytes its size as published, which the radios on its way pay for
   */
  public void receive(NodeId node, Schedule schedule, int bytes) {
    mesh.find(node).ifPresent(mote -> gateway.post(mote, schedule, bytes));
  }

  /**
   * Gives the gateway the answer to a burst. It is lost if the source cannot be reached now.
   *
   * @param bytes its size as published, which the radios on the way to the source pay for
   */
  public void receive(Transfer transfer, int bytes) {
    Mote source = mesh.find(transfer.burst().node()).filter(gateway::hears).orElse(null);
    if (source == null) {
      return;
    }
    gateway.carryDown(source, bytes);
    bursts.begin(transfer, now(), nowMillis);
    Transfer.Rest rest = transfer.rest();
    if (rest != null && rest.retryAt() != null) {
      long retryMillis = Duration.between(start, rest.retryAt()).toMillis();
      backlog.hold(source, rest.bytes(), Math.max(retryMillis, nowMillis + 1));
    }
  }

  /** Makes true what someone else has announced of a node, without announcing it again. */
  public void enact(Event event) {
    mesh.find(event.node())
        .ifPresent(
            mote -> {
              switch (event.kind()) {
                case LEAVING -> stop(mote, Change.Kind.LEFT);
                case BATTERY_REPLACED -> replaceBattery(mote);
                case BURST -> bursts.want(mote, event.bytes());
                case STREAM, STREAM_END -> {
                  // The field does not simulate streams.
                }
              }
            });
  }

  /** Makes every node report at the next advance, as at the start. */
  public void callRoll() {
    aboutToReport.addAll(reporters);
  }

  /** Runs the field up to a time, including what is due at that time. */
  public void advanceTo(Instant time) {
    do {
      advanceToNextMessage(time);
    } while (nowMillis < Duration.between(start, time).toMillis());
  }

  /** Runs the field until something has reached the gateway, but no further than a time. */
  public void advanceToNextMessage(Instant limit) {
    long endMillis = Duration.between(start, limit).toMillis();
    long messagesBefore = messages;
    doWhatIsDue();
    while (nowMillis < endMillis && messages == messagesBefore) {
      double wattsPerM2 = sunlight.wattsPerM2(now());
      reporters.forEach(mote -> mote.shine(wattsPerM2));
      long untilMillis = Math.min(endMillis, nextEventMillis());
      step(Math.min(untilMillis - nowMillis, safeMillis()));
      doWhatIsDue();
    }
  }

  /** Of every node but the sinks, in the site's order. */
  public List<Account> accounts() {
    Deliveries deliveries = traffic.deliveries();
    return reporters.stream().map(mote -> mote.account(deliveries, bursts)).toList();
  }

  public Census census() {
    Map<NodeId, Books> books = new HashMap<>();
    reporters.forEach(mote -> mote.books().ifPresent(b -> books.put(mote.node.id(), b)));
    return new Census(
        reporters.size(),
        (int) reporters.stream().filter(Mote::isRunning).count(),
        (int) reporters.stream().filter(traffic.routes()::reaches).count(),
        bursts.plus(traffic.packets()),
        reporters.stream().mapToLong(bursts::delivered).sum(),
        books);
  }

  private long nextEventMillis() {
    long next = Math.min(waves.nextMillis(), nowMillis + sunlight.steadyMillis(now()));
    next = Math.min(next, Math.min(bursts.nextMillis(nowMillis), backlog.nextMillis()));
    if (!script.isEmpty()) {
      next = Math.min(next, script.element().after().toMillis());
    }
    if (nextSwitch.isBefore(start.plusMillis(next))) {
      next = Duration.between(start, nextSwitch).plusNanos(999_999).toMillis();
    }
    return next;
  }

  /** Draws are known only from the time since the last rewiring, so no step is longer than that. */
  private long safeMillis() {
    double meteredSeconds = (nowMillis - rewiredMillis) / 1e3;
    double cycleSeconds = mesh.site.cycle().periodSeconds();
    double seconds = meteredSeconds;
    if (meteredSeconds > cycleSeconds) {
      for (Mote mote : reporters) {
        seconds = Math.min(seconds, mote.safeSeconds(meteredSeconds));
      }
    }
    return (long) Math.ceil(1e3 * Math.max(seconds, cycleSeconds));
  }

  private void step(long millis) {
    if (mesh.ether.isOutOfTune(bursts.cellsAt(nowMillis))) {
      rewire();
    }
    traffic.run(nowMillis / 1e3, (nowMillis + millis) / 1e3);
    bursts.run(nowMillis, nowMillis + millis);
    nowMillis += millis;
    boolean anyChange = false;
    for (Mote mote : mesh.motes) {
      Change.Kind kind = mote.settle(millis / 1e3).orElse(null);
      if (kind != null) {
        anyChange = true;
        aboutToReport.add(mote);
        observer.changed(new Change(now(), mote.node.id(), kind));
      }
    }
    if (anyChange) {
      rejoin();
    }
  }

  private void doWhatIsDue() {
    while (!script.isEmpty() && script.element().after().toMillis() <= nowMillis) {
      play(script.remove());
    }
    if (gateway.deliver() || !nextSwitch.isAfter(now())) {
      switchSchedules();
    }
    waves.takeDue(nowMillis, aboutToReport::add);
    Instant now = now();
    for (Mote mote : aboutToReport) {
      if (gateway.hears(mote)) {
        gateway.carryUp(mote);
        send(mote.report(now, dice));
      }
    }
    aboutToReport.clear();
    for (Backlog.Held held : backlog.takeDue(nowMillis, gateway::hears)) {
      announce(held.source(), Event.Kind.BURST, held.bytes());
    }
    gateway.payForUplinks();
  }

  private void switchSchedules() {
    Instant now = now();
    boolean anyChange = false;
    nextSwitch = Instant.MAX;
    for (Mote mote : mesh.motes) {
      anyChange |= mote.orders.switchAt(now);
      Instant next = mote.orders.nextSwitch();
      nextSwitch = next.isBefore(nextSwitch) ? next : nextSwitch;
    }
    if (anyChange) {
      rewire();
    }
  }

  private void play(Incident incident) {
    Mote mote = mesh.get(incident.node());
    if (incident.action() instanceof Incident.Shade shade) {
      mote.shade(shade.factor());
    } else if (incident.action() instanceof Incident.Burst burst) {
      bursts.want(mote, burst.bytes());
      if (mote.isRunning()) {
        backlog.hold(mote, burst.bytes(), nowMillis);
      }
    } else {
      play(mote, (Incident.Kind) incident.action());
    }
  }

  private void play(Mote mote, Incident.Kind kind) {
    switch (kind) {
      case FAIL -> stop(mote, Change.Kind.FAILED);
      case LEAVE -> {
        announce(mote, Event.Kind.LEAVING, 0);
        stop(mote, Change.Kind.LEFT);
      }
      case REPLACE_BATTERY -> {
        replaceBattery(mote);
        announce(mote, Event.Kind.BATTERY_REPLACED, 0);
      }
    }
  }

  private void stop(Mote mote, Change.Kind why) {
    boolean wasRunning = mote.isRunning();
    mote.switchOff();
    if (wasRunning) {
      observer.changed(new Change(now(), mote.node.id(), why));
      rejoin();
    }
  }

  private void replaceBattery(Mote mote) {
    mote.replaceBattery();
    if (!mote.node.isSink()) {
      aboutToReport.add(mote);
    }
    observer.changed(new Change(now(), mote.node.id(), Change.Kind.BATTERY_REPLACED));
    rejoin();
  }

  /** Events cannot wait for a cell, and the node may be about to go, so they use join routing. */
  private void announce(Mote mote, Event.Kind kind, long bytes) {
    if (gateway.hears(mote)) {
      gateway.carryByJoining(mote);
      send(new Event(mote.node.id(), kind, now(), bytes));
    }
  }

  private void send(Uplink uplink) {
    messages++;
    observer.sent(uplink);
  }

  private void rejoin() {
    gateway.rejoin();
    rewire();
  }

  private void rewire() {
    mesh.ether.tune(bursts.cellsAt(nowMillis));
    traffic.rewire();
    rewiredMillis = nowMillis;
    mesh.motes.forEach(Mote::resetMeter);
  }
}
