package io.perennial.daemon.cluster;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.ClusterEvent.ClusterDomainEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.UniqueAddress;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Subscribe;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows members as they come and go: tells the log, and expels those that are declared down. */
final class MemberWatch {
  private static final Logger LOG = LoggerFactory.getLogger(MemberWatch.class);

  private final UniqueAddress self;
  private final Attendance attendance;

  private MemberWatch(UniqueAddress self, Attendance attendance) {
    this.self = self;
    this.attendance = attendance;
  }

  static Behavior<ClusterDomainEvent> create(Attendance attendance) {
    return Behaviors.setup(
        context -> {
          Cluster cluster = Cluster.get(context.getSystem());
          cluster
              .subscriptions()
              .tell(Subscribe.create(context.getSelf(), ClusterDomainEvent.class));
          MemberWatch watch = new MemberWatch(cluster.selfMember().uniqueAddress(), attendance);
          Behavior<ClusterDomainEvent> watching =
              Behaviors.receiveMessage(
                  event -> {
                    watch.on(event);
                    return Behaviors.same();
                  });
          return Behaviors.supervise(watching).onFailure(SupervisorStrategy.resume());
        });
  }

  private void on(ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberUp up) {
      if (isSelf(up.member())) {
        attendance.joined();
        LOG.info("Joined the cluster as {}.", nameOf(up.member()));
      } else {
        LOG.info("The member {} is up.", nameOf(up.member()));
      }
    } else if (event instanceof ClusterEvent.UnreachableMember lost) {
      if (lost.member().status().equals(MemberStatus.up())) {
        LOG.warn("The member {} does not answer.", nameOf(lost.member()));
      }
    } else if (event instanceof ClusterEvent.ReachableMember back) {
      LOG.info("The member {} answers again.", nameOf(back.member()));
    } else if (event instanceof ClusterEvent.MemberLeft left && !isSelf(left.member())) {
      LOG.info("The member {} is leaving.", nameOf(left.member()));
    } else if (event instanceof ClusterEvent.MemberRemoved gone) {
      // A system that stops reports every member as removed, but none as having been down.
      if (gone.previousStatus().equals(MemberStatus.down()) && !isSelf(gone.member())) {
        Roles.seat(gone.member()).ifPresent(attendance::expel);
        LOG.warn("The member {} was declared down.", nameOf(gone.member()));
      }
    }
  }

  private boolean isSelf(Member member) {
    return member.uniqueAddress().equals(self);
  }

  private static String nameOf(Member member) {
    return Directory.nameOf(member.address());
  }
}
