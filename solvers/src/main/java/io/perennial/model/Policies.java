package io.perennial.model;

/** The method that a site uses for each decision. */
public record Policies(
    Routing routing,
    Activity activity,
    DutyCycle dutyCycle,
    Burst burst,
    Stream stream,
    Tuning tuning) {
  public static final Policies DEFAULT =
      new Policies(
          Routing.PRICED,
          Activity.PRICED,
          DutyCycle.FORECAST,
          Burst.PRICED,
          Stream.TIME_SHARE,
          Tuning.DEFAULT);

  /** Who sends to whom. */
  public enum Routing {
    /** The longest lifetime, by the price of each node's energy. */
    PRICED,
    /** The tree of fewest expected attempts, which RPL's MRHOF converges to. */
    ETX_TREE,
    /** The tree of least energy per packet. */
    MIN_ENERGY,
    /** The spanning tree that pushes poor harvesters to its leaves. */
    HARVEST_TREE,
    /** Whole packets, with the least variance of net energy and then the least total. */
    BALANCED,
    /** The same aim as if every link sent at 0 dBm; powers are set afterwards. */
    BALANCED_FIXED_POWER,
    /** The same aim, by a seeded genetic search. */
    BALANCED_GENETIC
  }

  /** Which members of a group sample. */
  public enum Activity {
    /** The shares that give the longest lifetime; where costs move, by prices that rise. */
    PRICED,
    /** The shares that level the members' energies, with the weights of {@link Tuning.Equalize}. */
    EQUALIZE,
    /** All to the member that would have most left after a frame. */
    GREEDY,
    /** Equal shares, as far as each member's minimum allows. */
    UNIFORM
  }

  /** When the period stretches. */
  public enum DutyCycle {
    /** As far as it takes for every node to stay within its budget. */
    FORECAST,
    /** Only once a store is about to run out. */
    AS_REQUIRED,
    /** The more, the further a store is below a share of its capacity. */
    THRESHOLD,
    /** From the start, by what makes the site last for ever or for so many cycles. */
    FIXED,
    /** Never. */
    NONE
  }

  /** How a burst's packets are split over paths. */
  public enum Burst {
    /** By the price of each node's energy, for all waiting sources at once. */
    PRICED,
    /** On disjoint paths, with the best balance of harvest lost and energy left. */
    OVERFLOW,
    /** The same balance, by a seeded genetic search. */
    OVERFLOW_GENETIC,
    /** Equally on disjoint paths. */
    UNIFORM,
    /** On disjoint paths, in inverse proportion to their hops. */
    INVERSE_HOPS,
    /** All on the path of least energy. */
    SINGLE_PATH
  }

  /** How a stream's routes are chosen. */
  public enum Stream {
    /** The time on each route that lasts longest in all, with routes generated from prices. */
    TIME_SHARE,
    /** The longest-lasting of all routes until one of its nodes is drained, and so on. */
    EXHAUSTIVE,
    /** The same, with each route found by a seeded genetic search. */
    GENETIC
  }

  public Policies withStream(Stream choice) {
    return new Policies(routing, activity, dutyCycle, burst, choice, tuning);
  }

  public Policies withBurst(Burst choice) {
    return new Policies(routing, activity, dutyCycle, choice, stream, tuning);
  }

  public Policies withTuning(Tuning choice) {
    return new Policies(routing, activity, dutyCycle, burst, stream, choice);
  }

  public Policies withRouting(Routing choice) {
    return new Policies(choice, activity, dutyCycle, burst, stream, tuning);
  }

  public Policies withActivity(Activity choice) {
    return new Policies(routing, choice, dutyCycle, burst, stream, tuning);
  }

  public Policies withDutyCycle(DutyCycle choice) {
    return new Policies(routing, activity, choice, burst, stream, tuning);
  }
}
