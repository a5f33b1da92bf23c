package io.perennial.model;

import java.util.List;

/**
 * What the site's radios cost and can do.
 *
 * @param listenJoules the cost of listening to a slot in which nothing is sent
 * @param minDelivery links below this ratio carry no routes, but still interfere
 * @param acks whether an attempt succeeds only if the reverse link delivers too
 */
public record Radio(
    Costs costs, int packetBits, double listenJoules, double minDelivery, boolean acks) {

  /** The energy model of one attempt. */
  public sealed interface Costs {
    double sendJoules(int bits, Node from, Node to);

    double receiveJoules(int bits);
  }

  /** Fixed joules per attempt, as on TSCH motes. */
  public record PerPacket(double txJoules, double rxJoules) implements Costs {
    @Override
    public double sendJoules(int bits, Node from, Node to) {
      return txJoules;
    }

    @Override
    public double receiveJoules(int bits) {
      return rxJoules;
    }
  }

  /** Electronics at both ends, and an amplifier whose cost grows with distance. */
  public record FirstOrder(
      double electronicsJoulesPerBit, double amplifierJoulesPerBit, double exponent)
      implements Costs {
    @Override
    public double sendJoules(int bits, Node from, Node to) {
      double metres = metres(from, to);
      return bits * (electronicsJoulesPerBit + amplifierJoulesPerBit * Math.pow(metres, exponent));
    }

    @Override
    public double receiveJoules(int bits) {
      return bits * electronicsJoulesPerBit;
    }
  }

  /**
   * A radio that sends at the least power that gives its receiver a target ratio of signal to
   * interference and noise (SINR). An attempt lasts one slot.
   *
   * @param levelsDbm the only powers that it can use, none above the maximum; empty if it can use
   *     any
   * @param txJoules what an attempt costs its sender besides the amplifier
   * @param rxJoules what an attempt costs its receiver
   */
  public record PowerControlled(
      double exponent,
      double noiseDbm,
      double sinrDb,
      double maxPowerDbm,
      double amplifierEfficiency,
      double slotSeconds,
      List<Double> levelsDbm,
      Coding coding,
      double txJoules,
      double rxJoules)
      implements Costs {
    /** The law of path loss holds from here on. Any nearer, it would amplify. */
    public static final double NEAR_METRES = 1;

    /** Keeps a need of exactly one level from taking the next, whatever the rounding. */
    private static final double ROUNDING_DB = 1e-9;

    public PowerControlled {
      levelsDbm = levelsDbm.stream().sorted().distinct().toList();
      if (!levelsDbm.isEmpty()) {
        maxPowerDbm = Math.min(maxPowerDbm, levelsDbm.get(levelsDbm.size() - 1));
      }
    }

    /** An uncoded radio that can use any power, and pays only for its amplifier. */
    public static PowerControlled of(
        double exponent,
        double noiseDbm,
        double sinrDb,
        double maxPowerDbm,
        double amplifierEfficiency,
        double slotSeconds) {
      return new PowerControlled(
          exponent,
          noiseDbm,
          sinrDb,
          maxPowerDbm,
          amplifierEfficiency,
          slotSeconds,
          List.of(),
          Coding.UNCODED,
          0,
          0);
    }

    /** The share of one node's power that arrives at another: at most 1. */
    public double gain(Node from, Node to) {
      return Math.pow(Math.max(NEAR_METRES, metres(from, to)), -exponent);
    }

    /** Whether two nodes are too near for the gain between them to be known. */
    public boolean isNear(Node from, Node to) {
      return metres(from, to) < NEAR_METRES;
    }

    /** How far the target is met at full power when nobody else sends. */
    public double reachMetres() {
      return Decibels.toRatio((maxPowerDbm - noiseDbm - sinrDb) / exponent);
    }

    /** The least power that the radio has at or above a need; infinite if it has none. */
    public double roundUpDbm(double neededDbm) {
      for (double level : levelsDbm) {
        if (level >= neededDbm - ROUNDING_DB) {
          return level;
        }
      }
      return maxPowerDbm >= neededDbm - ROUNDING_DB
          ? Math.min(neededDbm, maxPowerDbm)
          : Double.POSITIVE_INFINITY;
    }

    /** The power for a link that has its slot to itself; infinite if it is out of reach. */
    public double aloneDbm(Node from, Node to) {
      return roundUpDbm(noiseDbm + sinrDb - Decibels.ofRatio(gain(from, to)));
    }

    /** What one attempt at a power costs its sender. */
    public double attemptJoules(double powerWatts) {
      return txJoules + (2 - amplifierEfficiency) * powerWatts * slotSeconds;
    }

    /** The cost in a slot that is not shared, which is the least that an attempt can cost. */
    @Override
    public double sendJoules(int bits, Node from, Node to) {
      return attemptJoules(Decibels.toWatts(Math.min(maxPowerDbm, aloneDbm(from, to))));
    }

    @Override
    public double receiveJoules(int bits) {
      return rxJoules;
    }
  }

  /** A per-packet radio with the site file's defaults. */
  public static Radio perPacket(double txJoules, double rxJoules) {
    return new Radio(new PerPacket(txJoules, rxJoules), 720, 0, 0.25, false);
  }

  /** What one attempt costs its sender. */
  public double sendJoules(Node from, Node to) {
    return costs.sendJoules(packetBits, from, to);
  }

  /** What one attempt costs its receiver, whether or not it arrives. */
  public double receiveJoules() {
    return costs.receiveJoules(packetBits);
  }

  /** Whether a link can work at all. Only a power-controlled radio rules any out. */
  public boolean reaches(Node from, Node to) {
    return !(costs instanceof PowerControlled radio) || Double.isFinite(radio.aloneDbm(from, to));
  }

  private static double metres(Node from, Node to) {
    return positionOf(from).metresTo(positionOf(to));
  }

  private static Position positionOf(Node node) {
    Position position = node.position();
    if (position == null) {
      throw new IllegalArgumentException("This radio needs a position for " + node.id() + ".");
    }
    return position;
  }
}
