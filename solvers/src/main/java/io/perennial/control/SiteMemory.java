package io.perennial.control;

import io.perennial.activity.GroupMemory;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a site must remember apart from its nodes.
 *
 * @param epoch the highest that has been used
 * @param problem why the latest solve gave no plan
 * @param decisions the most recent ones, oldest first
 */
public record SiteMemory(
    Description description,
    Times times,
    long epoch,
    Mode mode,
    Roll roll,
    @Nullable String problem,
    Plans plans,
    Sending sending,
    Pending pending,
    List<GroupMemory> groups,
    TransferMemory transfers,
    List<Decision> decisions) {

  /**
   * Digests of the site as it was described, which tell what has changed between runs.
   *
   * @param cells of what gives a cell its meaning: the radio, the slot and the channels
   */
  public record Description(
      String whole, String cells, String climate, @Nullable Duration reportInterval) {}

  /**
   * The site's clock, and what runs by it.
   *
   * @param reported whether {@code now} is a time that reports gave
   * @param deafSince absent unless the site could not hear
   * @param askedAt the routine check is due some hours after this
   * @param plannedAt when the latest solve began
   * @param cyclesRun from the first plan until then
   */
  public record Times(
      Instant now,
      boolean reported,
      @Nullable Instant deafSince,
      Instant askedAt,
      @Nullable Instant adoptedAt,
      @Nullable Instant plannedAt,
      double cyclesRun) {}

  /**
   * The plans, which are most of the memory's size and seldom change.
   *
   * @param adopted the newest, as it was when adopted
   * @param appraised the same orders as the latest solve judged them, if that differs
   * @param followed the one that the nodes follow, if that differs again
   */
  public record Plans(@Nullable Plan adopted, @Nullable Plan appraised, @Nullable Plan followed) {}

  /**
   * How far the newest plan has gone out.
   *
   * @param current whether it was made for the site as described
   * @param cellsHold whether the followed plan's cells still mean what they did
   * @param lastPeriodSeconds that of the plan last sent; absent if none was
   * @param highestReported of the epochs that nodes have held
   * @param withdrawn removed nodes whose schedules wait to be cleared
   * @param cleared those whose schedules the latest push cleared, if it got that far
   */
  public record Sending(
      boolean current,
      boolean cellsHold,
      @Nullable Double lastPeriodSeconds,
      long highestReported,
      List<NodeId> withdrawn,
      List<NodeId> cleared) {
    public Sending {
      withdrawn = List.copyOf(withdrawn);
      cleared = List.copyOf(cleared);
    }
  }

  /**
   * The solve that was due or under way.
   *
   * @param pace absent if there was none
   * @param failover whether some reason is a change in who can be reached
   */
  public record Pending(@Nullable Pace pace, boolean failover, List<Reason> reasons) {
    public Pending {
      reasons = List.copyOf(reasons);
    }
  }

  /**
   * The last call of the roll.
   *
   * @param silent those found silent, of the {@code expected}; kept while the gateway is suspected
   * @param nextCall absent while no limit can pass
   */
  public record Roll(
      boolean gatewaySuspected, List<NodeId> silent, int expected, @Nullable Instant nextCall) {
    public Roll {
      silent = List.copyOf(silent);
    }
  }

  /** A reason to plan, and the nodes that gave it. */
  public record Reason(Cause cause, List<NodeId> nodes) {
    public Reason {
      nodes = List.copyOf(nodes);
    }
  }

  public SiteMemory {
    groups = List.copyOf(groups);
    decisions = List.copyOf(decisions);
  }
}
