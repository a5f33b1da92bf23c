package io.perennial.daemon.cluster;

import java.time.Duration;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.sharding.typed.ShardingMessageExtractor;

/**
 * The sharded entity of one site: while it lives on a member, that member runs the site. It holds
 * no state of the site, so if it fails it just stops, and the next roll call makes another.
 */
final class Tenancy {
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** Not sealed, because {@link Wire.Roll} is one. */
  interface Command {}

  /** The messages that never leave a member. */
  enum Local implements Command {
    /** From Pekko, which places the site anew only when this actor has stopped. */
    RELEASE,
    FAILED,
    SETTLED
  }

  /** Makes each site a shard of its own, so that sites move one at a time. */
  static final class BySite extends ShardingMessageExtractor<Wire.Roll, Command> {
    @Override
    public String entityId(Wire.Roll roll) {
      return roll.site();
    }

    @Override
    public String shardId(String site) {
      return site;
    }

    @Override
    public Command unwrapMessage(Wire.Roll roll) {
      return roll;
    }
  }

  private final ActorContext<Command> context;
  private final String site;
  private final Tenancies tenancies;
  private final ActorRef<Wire.Question> desk;

  private Tenancy(
      ActorContext<Command> context,
      String site,
      Tenancies tenancies,
      ActorRef<Wire.Question> desk) {
    this.context = context;
    this.site = site;
    this.tenancies = tenancies;
    this.desk = desk;
  }

  static Behavior<Command> create(String site, Tenancies tenancies, ActorRef<Wire.Question> desk) {
    return Behaviors.setup(context -> new Tenancy(context, site, tenancies, desk).settled());
  }

  private Behavior<Command> settled() {
    return Behaviors.receive(Command.class)
        .onMessage(Wire.Roll.class, this::onRoll)
        .onMessageEquals(Local.RELEASE, this::release)
        .build();
  }

  private Behavior<Command> onRoll(Wire.Roll roll) {
    if (tenancies.runs(site)) {
      roll.replyTo().tell(new Wire.Present(site, desk));
    } else if (tenancies.canTake(site)) {
      context.pipeToSelf(
          tenancies.take(site),
          (started, failure) -> Boolean.TRUE.equals(started) ? Local.SETTLED : Local.FAILED);
      return starting(false);
    }
    return Behaviors.same();
  }

  /** Roll calls are dropped meanwhile: there is one every second. */
  private Behavior<Command> starting(boolean released) {
    return Behaviors.receive(Command.class)
        .onMessageEquals(Local.RELEASE, () -> starting(true))
        .onMessageEquals(Local.SETTLED, () -> released ? release() : settled())
        .onMessageEquals(
            Local.FAILED,
            () -> {
              context.scheduleOnce(RETRY, context.getSelf(), Local.SETTLED);
              return Behaviors.same();
            })
        .build();
  }

  private Behavior<Command> release() {
    context.pipeToSelf(tenancies.handOver(site), (done, failure) -> Local.SETTLED);
    return Behaviors.receive(Command.class)
        .onMessageEquals(Local.SETTLED, Behaviors::stopped)
        .build();
  }
}
