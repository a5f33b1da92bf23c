package io.perennial.slots;

import io.perennial.model.Decibels;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A cell of a power-controlled radio, whose power rises as others join its slots. */
final class Sender {
  /** Coarse enough that a newcomer does not move the power of every distant cell. */
  private static final double STEPS_PER_DB = 100;

  /** Another cell that this one disturbs, and the share of its power that arrives there. */
  record Victim(Sender sender, double gain) {}

  /** Where another cell starts to be heard or, with a negative gain, stops. */
  private record Edge(int slot, Sender other, double gain) {}

  private static final Comparator<Edge> ENDS_FIRST =
      Comparator.comparingInt(Edge::slot).thenComparingDouble(Edge::gain);

  final int start;
  final int end;
  final List<Victim> victims = new ArrayList<>();

  private final Radio.PowerControlled radio;
  private final Node from;
  private final Node to;
  private final double capDbm;
  private final double noiseWatts;

  /** What it must send for each watt of noise and interference at its receiver. */
  private final double wattsPerWatt;

  private final List<Edge> edges = new ArrayList<>();
  private boolean sorted;
  private double powerDbm;
  private double watts;

  /** Never below the interference in its worst slot, so that most changes need no closer look. */
  private double fearedWatts;

  Sender(Radio.PowerControlled radio, Node from, Node to, int start, int end, double capDbm) {
    this.radio = radio;
    this.from = from;
    this.to = to;
    this.start = start;
    this.end = end;
    this.capDbm = capDbm;
    noiseWatts = Decibels.toWatts(radio.noiseDbm());
    wattsPerWatt = Decibels.toRatio(radio.sinrDb()) / radio.gain(from, to);
    setPowerDbm(Solitude.powerDbm(radio, from, to));
  }

  double powerDbm() {
    return powerDbm;
  }

  double watts() {
    return watts;
  }

  void setPowerDbm(double value) {
    powerDbm = value;
    watts = Decibels.toWatts(value);
  }

  boolean clashesWith(Sender other) {
    return radio.isNear(from, other.to) || radio.isNear(other.from, to);
  }

  /** The share of this sender's power that arrives at another's receiver. */
  double gainAt(Sender other) {
    return radio.gain(from, other.to);
  }

  /** Counts a cell that overlaps this one among those that it hears. */
  void hear(Sender other, double gain) {
    edges.add(new Edge(Math.max(start, other.start), other, gain));
    edges.add(new Edge(Math.min(end, other.end), other, -gain));
    sorted = false;
  }

  /** Notes that some slots have more interference, and says whether that may be too much. */
  boolean fear(double moreWatts) {
    fearedWatts += moreWatts;
    return wattsPerWatt * (noiseWatts + fearedWatts) > watts;
  }

  /**
   * The power that meets the target, never below the present one; infinite if above the cap.
   *
   * @param guest is heard too, though it has not joined; or this sender itself, for none
   */
  double neededDbm(Sender guest) {
    fearedWatts = worstInterferenceWatts(guest);
    if (fearedWatts == 0 || !fear(0)) {
      return powerDbm;
    }
    double dbm = radio.roundUpDbm(Decibels.ofWatts(wattsPerWatt * (noiseWatts + fearedWatts)));
    if (radio.levelsDbm().isEmpty() && Double.isFinite(dbm)) {
      dbm = Math.min(radio.maxPowerDbm(), (long) Math.ceil(dbm * STEPS_PER_DB) / STEPS_PER_DB);
    }
    return dbm > capDbm ? Double.POSITIVE_INFINITY : dbm;
  }

  private double worstInterferenceWatts(Sender guest) {
    if (!sorted) {
      edges.sort(ENDS_FIRST);
      sorted = true;
    }
    double guestWatts = guest.equals(this) ? 0 : guest.watts * guest.gainAt(this);
    double worst = 0;
    double heard = 0;
    int slot = start;
    for (int k = 0; k <= edges.size(); k++) {
      int next = k < edges.size() ? edges.get(k).slot : end;
      if (next > slot) {
        worst = Math.max(worst, heard + (guest.start < next && slot < guest.end ? guestWatts : 0));
        slot = next;
      }
      heard += k < edges.size() ? edges.get(k).gain * edges.get(k).other.watts : 0;
    }
    return worst;
  }
}
