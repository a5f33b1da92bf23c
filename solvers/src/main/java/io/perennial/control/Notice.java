package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.StreamReply;
import io.perennial.model.Transfer;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;

/** Something that happened at a site, for logs and counters. */
public sealed interface Notice {
  /** A routine solve that changes nothing is {@link Solved} but is no decision. */
  record Decided(Decision decision) implements Notice {}

  /**
   * A solve ended, well or badly.
   *
   * @param cause the first of the causes that were merged into it
   * @param fallbacks how many programs the tuned solver handed to the simplex
   * @param cutShort whether the time limit ended the search
   */
  record Solved(Cause cause, Result result, Duration solveTime, int fallbacks, boolean cutShort)
      implements Notice {}

  /** What came of a solve. */
  enum Result {
    ADOPTED,
    KEPT,
    /** Events during the solve had already broken its answer. */
    STALE,
    /** The traffic does not fit in the longest period. */
    OVERLOADED,
    /** The planner threw, or overran its deadline. */
    FAILED
  }

  /** A patch was sent, since a failover's solve was slow or had failed. */
  record Patched() implements Notice {}

  /** An actor threw, and has resumed without the message that it was handling. */
  record Crashed(Actor actor) implements Notice {}

  /** The kinds of actor. */
  enum Actor {
    SITE,
    NODE
  }

  /** A report or an event was applied. */
  record Accepted(Uplink uplink) implements Notice {}

  /** An accepted message left a new belief of the energy that a node had at this time. */
  record Measured(NodeId node, Instant time, double energyJoules) implements Notice {}

  /** A report or an event changed nothing. The id of an unlisted node is untrusted text. */
  record Rejected(NodeId node, Rejection reason) implements Notice {}

  /** An accepted message had a time that the site's clock did not believe. */
  record BadClock(NodeId node) implements Notice {}

  /** A node's {@code seq} skipped this many reports. */
  record ReportsMissed(NodeId node, long count) implements Notice {}

  /** A burst has its answer, which under {@code --advise} is not sent. */
  record BurstAnswered(Transfer transfer) implements Notice {}

  /** A stream has an answer, its first or a later one, which under {@code --advise} is not sent. */
  record StreamAnswered(StreamReply reply) implements Notice {}

  /** A node has a new battery. */
  record BatterySwapped(NodeId node) implements Notice {}

  /**
   * A schedule was handed to the port.
   *
   * @param resend whether the same schedule had been handed over before
   */
  record Pushed(NodeId node, long epoch, boolean resend) implements Notice {}

  /** A node is no longer listed, and its retained schedule is to be cleared. */
  record Withdrawn(NodeId node) implements Notice {}
}
