package io.perennial.daemon.cluster;

import io.perennial.daemon.http.Relayed;
import io.perennial.daemon.store.Seat;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.sharding.typed.javadsl.ClusterSharding;
import org.apache.pekko.cluster.sharding.typed.javadsl.Entity;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityTypeKey;

/**
 * One stay in a cluster, from taking a seat to losing it or leaving. Pekko never takes back a
 * member that was declared down, so a daemon returns with a new term.
 */
final class Term {
  private static final EntityTypeKey<Tenancy.Command> SITES =
      EntityTypeKey.create(Tenancy.Command.class, "site");

  private static final Duration LEAVING = Duration.ofSeconds(20);
  private static final Duration STOPPING = Duration.ofSeconds(3);

  final Directory directory;
  private final Attendance attendance;
  private final ActorSystem system;
  private final Tenancies tenancies;
  private final Relay relay;
  private final List<MemberAddress> others;
  private final boolean founding;

  private Term(
      ClusterOptions options,
      Seat seat,
      Attendance attendance,
      ActorSystem system,
      SiteHost host,
      Function<Relayed.Request, CompletionStage<Relayed.Answer>> routes) {
    this.attendance = attendance;
    this.system = system;
    founding = seat.isFounder();
    Cluster cluster = Cluster.get(system);
    tenancies = new Tenancies(host, seat);
    directory = new Directory(cluster, tenancies);
    relay = new Relay(Adapter.toTyped(system));
    ActorRef<Wire.Question> desk = Adapter.spawn(system, relay.desk(routes), "desk");
    ActorRef<Wire.Roll> region =
        ClusterSharding.get(Adapter.toTyped(system))
            .init(
                Entity.of(SITES, entity -> Tenancy.create(entity.getEntityId(), tenancies, desk))
                    .withStopMessage(Tenancy.Local.RELEASE)
                    .withMessageExtractor(new Tenancy.BySite())
                    .withAllocationStrategy(new Allocation(cluster, directory)));
    Adapter.spawn(system, RollCall.create(region, directory), "roll-call");
    Adapter.spawn(system, MemberWatch.create(attendance), "member-watch");

    others =
        Stream.concat(
                seat.others().stream().map(other -> MemberAddress.parse("The store", other)),
                options.seeds().stream())
            .distinct()
            .filter(other -> !other.equals(options.self()))
            .toList();
    // Only the first of Pekko's seeds may found a cluster. It asks the others first, and so finds
    // out if they use another database.
    cluster.joinSeedNodes(
        Stream.concat(founding ? Stream.of(options.self()) : Stream.empty(), others.stream())
            .map(MemberAddress::toPekko)
            .toList());
  }

  /**
   * Returns once it listens. It joins in the background. If it throws, the seat is given up.
   *
   * @param wary whether the last term {@link #metAnotherStore met a cluster on another store}
   */
  static Term begin(
      ClusterOptions options,
      Seat seat,
      boolean wary,
      SiteHost host,
      Function<Relayed.Request, CompletionStage<Relayed.Answer>> routes) {
    Attendance attendance = new Attendance(seat);
    ActorSystem system = null;
    try {
      system = ClusterSystems.start(options, seat, host, wary);
      return new Term(options, seat, attendance, system, host, routes);
    } catch (RuntimeException e) {
      attendance.close();
      if (system != null) {
        ClusterSystems.stop(system, STOPPING);
      }
      throw e;
    }
  }

  boolean hasJoined() {
    return attendance.hasJoined();
  }

  /** The members that it asks for the way in. */
  String others() {
    return others.stream().map(MemberAddress::toString).collect(Collectors.joining(", "));
  }

  /** Why this term is over, if it is. */
  Optional<String> end() {
    return attendance
        .lost()
        .or(() -> CoordinatedShutdown.get(system).getShutdownReason().map(unused -> explain()))
        .or(
            () ->
                system.whenTerminated().isCompleted()
                    ? Optional.of("The cluster's actors stopped.")
                    : Optional.empty());
  }

  /** Whether a seed refused it although its own store knew of no live cluster. */
  boolean metAnotherStore() {
    return founding && wasRefused();
  }

  private boolean wasRefused() {
    return CoordinatedShutdown.get(system)
        .getShutdownReason()
        .filter(CoordinatedShutdown.incompatibleConfigurationDetectedReason()::equals)
        .isPresent();
  }

  CompletionStage<Relayed.Answer> ask(String member, Relayed.Request request) {
    return directory
        .deskOf(member)
        .map(desk -> relay.ask(member, desk, request))
        .orElseGet(
            () ->
                CompletableFuture.completedFuture(
                    Relayed.Answer.notYet("The site has just moved. Try again.")));
  }

  /** Answers the requests that wait for a member that is out of reach. */
  void giveUpOnTheLost() {
    relay.giveUpExcept(directory.reachable());
  }

  /** Hands the sites over to the other members, and leaves. */
  void leave() {
    tenancies.refuse();
    if (hasJoined()) {
      ClusterSystems.leave(system, LEAVING);
    }
    tenancies.handOverAll();
    stop();
  }

  /** Drops the sites at once, as others may run them already. */
  void abandon() {
    tenancies.abandonAll();
    stop();
  }

  private void stop() {
    relay.giveUpExcept(List.of());
    attendance.close();
    ClusterSystems.stop(system, STOPPING);
  }

  private String explain() {
    return wasRefused()
        ? "A member at %s belongs to another cluster. Give all members the same --data, --clock and --advise."
            .formatted(others())
        : "This member was cut off from most of the others, and was declared down.";
  }
}
