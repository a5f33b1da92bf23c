package io.perennial.control;

import io.perennial.activity.Activities;
import io.perennial.model.NodeId;
import java.util.Map;
import java.util.Objects;

/** The parts of one controller that hold something worth remembering. */
record Parts(
    Map<NodeId, Member> members,
    Course course,
    SiteClock clock,
    Hearing hearing,
    Board board,
    RollCall rollCall,
    Rollout rollout,
    Assumptions assumptions,
    Supplies supplies,
    Activities activities,
    Stocktake stock,
    BurstDesk bursts,
    StreamDesk streams) {

  Member member(NodeId node) {
    return Objects.requireNonNull(members.get(node));
  }
}
