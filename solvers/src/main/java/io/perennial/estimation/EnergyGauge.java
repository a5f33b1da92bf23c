package io.perennial.estimation;

import io.perennial.estimation.Endurance.Flag;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.Report;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows the energy in one store, whatever it is reported in, and lists its new batteries. */
final class EnergyGauge {
  /** A rise of this share of the capacity, beyond any harvest, is a new battery. */
  static final double SWAP_SHARE = 0.15;

  /** A rating is nominal, so only a level this many times the capacity is refused. */
  private static final double MOST_CAPACITIES = 2;

  /** An event this soon after the readings showed a swap tells of the same one. */
  private static final Duration SAME_SWAP = Duration.ofHours(1);

  /**
   * Volts and percent never quite agree, so volts wait until the other has been missing so long.
   */
  private static final Duration OTHER_UNIT = Duration.ofDays(3);

  // No cell works outside this range: such a temperature comes from a failing sensor.
  private static final double LEAST_CELSIUS = -60;
  private static final double MOST_CELSIUS = 90;

  private static final int READINGS_OFF_CURVE = 3;
  private static final int SWAPS_KEPT = 16;

  private Node node;
  private final Deque<Instant> swaps = new ArrayDeque<>();
  private @Nullable LevelFilter filter;
  private boolean readsVolts;
  private @Nullable Double joules;
  private @Nullable Instant measuredAt;
  private @Nullable Endurance endurance;
  private @Nullable Double idleWatts;
  private @Nullable Instant swapSeenAt;
  private double harvestedSinceJoules;
  private int offCurve;

  /**
   * What is known of a node's power besides its entry in the site file.
   *
   * @param workWatts what sampling and radio cost it
   * @param harvestWatts its mean harvest
   */
  record Power(double workWatts, double harvestWatts) {}

  EnergyGauge(Node node) {
    this.node = node;
    joules = Belief.prior(node).energyJoules();
  }

  /** Takes the site file's new word on the store. A level stands until the next reading. */
  void relist(Node entry) {
    Store before = node.store();
    Store after = entry.store();
    node = entry;
    if (before == null || after == null || (readsVolts && !readAlike(before, after))) {
      filter = null;
      idleWatts = null;
      endurance = null;
    }
    if (measuredAt == null) {
      joules = Belief.prior(entry).energyJoules();
    }
  }

  GaugeMemory remember() {
    return new GaugeMemory(
        joules,
        measuredAt,
        endurance,
        idleWatts,
        harvestedSinceJoules,
        swaps(),
        swapSeenAt,
        readsVolts,
        offCurve,
        filter == null ? null : filter.remember());
  }

  void restore(GaugeMemory memory) {
    joules = memory.energyJoules();
    measuredAt = memory.measuredAt();
    endurance = memory.endurance();
    idleWatts = memory.idleWatts();
    harvestedSinceJoules = memory.harvestedSinceJoules();
    swaps.addAll(memory.swaps());
    swapSeenAt = memory.swapSeenAt();
    readsVolts = memory.readsVolts();
    offCurve = memory.offCurve();
    filter = memory.filter() == null ? null : new LevelFilter(memory.filter());
  }

  private static boolean readAlike(Store one, Store other) {
    return Objects.equals(Scale.ofVolts(one), Scale.ofVolts(other));
  }

  boolean isPlausible(Level level) {
    if (level instanceof Level.Joules measured) {
      Store store = node.store();
      double most = store == null ? Double.MAX_VALUE : MOST_CAPACITIES * store.capacityJoules();
      return measured.value() >= 0 && measured.value() <= most;
    }
    if (level instanceof Level.Percent percent) {
      return percent.value() >= 0 && percent.value() <= 100;
    }
    return level instanceof Level.Unknown || ((Level.Volts) level).value() >= 0;
  }

  /**
   * Takes a report's level, and says whether it shows a new battery.
   *
   * @param harvestedJoules the most that can have come in since the previous report
   */
  boolean observe(Report report, Instant time, double harvestedJoules, Power power) {
    harvestedSinceJoules += harvestedJoules;
    Store store = node.store();
    if (report.level() instanceof Level.Joules measured) {
      return measure(measured.value(), time, power);
    }
    if (store != null && report.level() instanceof Level.Percent percent) {
      return read(store, sample(store, Scale.PERCENT, percent.value(), null, time, power));
    }
    if (store == null || !(report.level() instanceof Level.Volts volts) || prefersOther(time)) {
      return false;
    }
    Scale scale = Scale.ofVolts(store);
    if (scale == null) {
      flag(Flag.NO_CURVE, time);
    } else if (!scale.admits(volts.value())) {
      offCurve = Math.min(READINGS_OFF_CURVE, offCurve + 1);
      flag(offCurve < READINGS_OFF_CURVE ? Flag.OUTLIER : Flag.OFF_CURVE, time);
    } else {
      offCurve = 0;
      return read(store, sample(store, scale, volts.value(), celsius(report), time, power));
    }
    return false;
  }

  /** Takes the news of a full battery, and says whether the readings had not yet shown it. */
  boolean replaceBattery(Instant time, Power power) {
    boolean known =
        swapSeenAt != null && Duration.between(swapSeenAt, time).compareTo(SAME_SWAP) <= 0;
    swapSeenAt = null;
    Store store = node.store();
    if (store == null || known) {
      return false;
    }
    readsVolts = filter == null ? store.hasCurve() : readsVolts;
    Scale volts = readsVolts ? Scale.ofVolts(store) : null;
    Scale scale = Objects.requireNonNullElse(volts, Scale.PERCENT);
    Sample full = sample(store, scale, scale.reading(1), null, time, power);
    filter = filter == null ? new LevelFilter(full, 1) : filter;
    filter.refill(scale, time, full.load());
    Estimate refilled = Estimate.measured(store.capacityJoules(), filter, store, full.load(), time);
    believe(new Estimate(refilled.joules(), refilled.endurance(), idleWatts));
    listSwap(time);
    return true;
  }

  @Nullable Double joules() {
    return joules;
  }

  @Nullable Instant measuredAt() {
    return measuredAt;
  }

  @Nullable Endurance endurance() {
    return endurance;
  }

  @Nullable Double idleWatts() {
    return idleWatts;
  }

  List<Instant> swaps() {
    return List.copyOf(swaps);
  }

  private boolean measure(double levelJoules, Instant time, Power power) {
    Store store = node.store();
    if (store == null) {
      joules = levelJoules;
      measuredAt = time;
      return false;
    }
    boolean swapped =
        joules != null
            && measuredAt != null
            && levelJoules - joules - harvestedSinceJoules > SWAP_SHARE * store.capacityJoules();
    double percent = 100 * levelJoules / store.capacityJoules();
    Sample sample = sample(store, Scale.PERCENT, percent, null, time, power);
    if (filter == null || readsVolts) {
      filter = new LevelFilter(sample, percent / 100);
      readsVolts = false;
    }
    filter.measure(sample, swapped);
    if (swapped) {
      listSwap(time);
      swapSeenAt = time;
    }
    believe(Estimate.measured(levelJoules, filter, store, sample.load(), time));
    return swapped;
  }

  private boolean read(Store store, Sample sample) {
    LevelFilter.Result result = LevelFilter.Result.BELIEVED;
    if (filter == null || readsVolts != sample.scale().isVolts()) {
      filter = new LevelFilter(sample, store.energyJoules() / store.capacityJoules());
      readsVolts = sample.scale().isVolts();
    } else {
      result = filter.observe(sample);
    }
    switch (result) {
      case HELD -> {
        flag(Flag.OUTLIER, sample.time());
        return false;
      }
      case SWAPPED -> {
        listSwap(filter.stepAt());
        swapSeenAt = sample.time();
      }
      case UNSWAPPED -> {
        swaps.pollLast();
        swapSeenAt = null;
      }
      case BELIEVED -> {}
    }
    believe(Estimate.filtered(filter, store, sample));
    return result == LevelFilter.Result.SWAPPED;
  }

  private boolean prefersOther(Instant time) {
    return filter != null
        && !readsVolts
        && measuredAt != null
        && time.isBefore(measuredAt.plus(OTHER_UNIT));
  }

  private static @Nullable Double celsius(Report report) {
    Double celsius = report.temperatureCelsius();
    return celsius != null && celsius >= LEAST_CELSIUS && celsius <= MOST_CELSIUS ? celsius : null;
  }

  private Sample sample(
      Store store, Scale scale, double value, @Nullable Double celsius, Instant time, Power power) {
    double capacity = store.capacityJoules();
    Load load =
        new Load(
            node.idleWatts() / capacity,
            power.workWatts / capacity,
            power.harvestWatts / capacity,
            node.panelSquareMetres() > 0);
    return new Sample(scale, value, celsius, time, load, harvestedSinceJoules / capacity);
  }

  private void believe(Estimate estimate) {
    joules = estimate.joules();
    endurance = estimate.endurance();
    idleWatts = estimate.idleWatts();
    measuredAt = estimate.endurance().asOf();
    harvestedSinceJoules = 0;
  }

  /** Says why a reading was not used, and leaves the rest as it was. */
  private void flag(Flag flag, Instant time) {
    endurance = (endurance == null ? Endurance.unknown(time) : endurance).setAside(flag);
  }

  private void listSwap(Instant time) {
    if (swaps.size() == SWAPS_KEPT) {
      swaps.removeFirst();
    }
    swaps.addLast(time);
  }
}
