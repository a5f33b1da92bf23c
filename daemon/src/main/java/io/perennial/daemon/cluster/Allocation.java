package io.perennial.daemon.cluster;

import io.perennial.daemon.http.Peers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent.CurrentClusterState;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.sharding.ShardCoordinator.AbstractShardAllocationStrategy;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;

/** Gives Pekko's shard coordinator the answers of {@link Placement}. A shard is one site. */
final class Allocation extends AbstractShardAllocationStrategy {
  /** A site is deaf while it moves, and starting many at once would slow those that are there. */
  private static final int MOST_MOVING = 16;

  private final Cluster cluster;
  private final Directory directory;

  Allocation(Cluster cluster, Directory directory) {
    this.cluster = cluster;
    this.directory = directory;
  }

  /** A site that nobody can run waits with whoever asked, until a rebalance finds it a home. */
  @Override
  public Future<ActorRef> allocateShard(
      ActorRef requester, String site, Map<ActorRef, IndexedSeq<String>> regions) {
    return Future.successful(placement(cluster.state(), regions).home(site).orElse(requester));
  }

  /** A hand-over needs a word from every member, so none begins while one is out of reach. */
  @Override
  public Future<Set<String>> rebalance(
      Map<ActorRef, IndexedSeq<String>> regions, Set<String> moving) {
    CurrentClusterState state = cluster.state();
    if (!moving.isEmpty() || !state.getUnreachable().isEmpty()) {
      return Future.successful(Set.of());
    }
    Set<Peers.Holding> running = Set.copyOf(directory.holdings());
    BiPredicate<ActorRef, String> runs =
        (region, site) ->
            running.contains(new Peers.Holding(site, Directory.nameOf(addressOf(region))));
    return Future.successful(placement(state, regions).moves(MOST_MOVING, runs));
  }

  private Placement<ActorRef> placement(
      CurrentClusterState state, Map<ActorRef, IndexedSeq<String>> regions) {
    List<Placement.Candidate<ActorRef>> candidates = new ArrayList<>();
    for (Member member : state.getMembers()) {
      if (member.status().equals(MemberStatus.up()) && !state.getUnreachable().contains(member)) {
        regions.forEach(
            (region, held) -> {
              if (addressOf(region).equals(member.address())) {
                Set<String> files = Roles.sites(member).collect(Collectors.toSet());
                candidates.add(
                    new Placement.Candidate<>(region, files, CollectionConverters.asJava(held)));
              }
            });
      }
    }
    return new Placement<>(candidates);
  }

  private Address addressOf(ActorRef region) {
    Address address = region.path().address();
    return address.hasLocalScope() ? cluster.selfAddress() : address;
  }
}
