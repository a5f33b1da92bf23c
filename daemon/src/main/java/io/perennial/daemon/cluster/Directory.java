package io.perennial.daemon.cluster;

import io.perennial.daemon.http.Peers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent.CurrentClusterState;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.jspecify.annotations.Nullable;

/** What one member knows of the others, and of who runs which site. Safe on any thread. */
final class Directory {
  /** Several roll calls. After that, a request is refused at once instead of sent into the void. */
  private static final Duration TRUSTED = Duration.ofSeconds(5);

  private record Sighting(String member, ActorRef<Wire.Question> desk, long nanos) {}

  private final Cluster cluster;
  private final Tenancies here;
  private final String self;
  private final Map<String, Sighting> sightings = new ConcurrentHashMap<>();
  private volatile List<String> sites = List.of();

  Directory(Cluster cluster, Tenancies here) {
    this.cluster = cluster;
    this.here = here;
    self = nameOf(cluster.selfAddress());
  }

  /** Lists the sites of the present members, by name, and forgets all others. */
  List<String> refresh() {
    Set<String> known = new TreeSet<>();
    cluster.state().getMembers().forEach(member -> Roles.sites(member).forEach(known::add));
    sightings.keySet().retainAll(known);
    sites = List.copyOf(known);
    return sites;
  }

  void note(Wire.Present present) {
    Address address = present.desk().path().address();
    if (address.hasGlobalScope()) {
      sightings.put(
          present.site(), new Sighting(nameOf(address), present.desk(), System.nanoTime()));
    }
  }

  List<Peers.Member> members() {
    CurrentClusterState state = cluster.state();
    List<Peers.Member> members = new ArrayList<>();
    for (Member member : state.getMembers()) {
      Peers.State standing =
          state.getUnreachable().contains(member) ? Peers.State.UNREACHABLE : stateOf(member);
      members.add(new Peers.Member(nameOf(member.address()), standing));
    }
    return members;
  }

  /** The members from which an answer can still be expected. */
  List<String> reachable() {
    return members().stream()
        .filter(member -> member.state() != Peers.State.UNREACHABLE)
        .map(Peers.Member::address)
        .toList();
  }

  List<Peers.Holding> holdings() {
    List<String> reachable = reachable();
    return sites.stream().map(site -> new Peers.Holding(site, owner(site, reachable))).toList();
  }

  /** The newest that was seen, as a member that rejoins has a new desk at its old address. */
  Optional<ActorRef<Wire.Question>> deskOf(String member) {
    return sightings.values().stream()
        .filter(sighting -> sighting.member().equals(member))
        .max((one, other) -> Long.signum(one.nanos() - other.nanos()))
        .map(Sighting::desk);
  }

  private @Nullable String owner(String site, Collection<String> reachable) {
    if (here.runs(site)) {
      return self;
    }
    Sighting last = sightings.get(site);
    return last != null
            && System.nanoTime() - last.nanos() < TRUSTED.toNanos()
            && reachable.contains(last.member())
        ? last.member()
        : null;
  }

  private static Peers.State stateOf(Member member) {
    if (member.status().equals(MemberStatus.up())) {
      return Peers.State.UP;
    }
    if (member.status().equals(MemberStatus.down())) {
      return Peers.State.UNREACHABLE;
    }
    return member.status().equals(MemberStatus.joining())
        ? Peers.State.JOINING
        : Peers.State.LEAVING;
  }

  static String nameOf(Address address) {
    return MemberAddress.of(address).toString();
  }
}
