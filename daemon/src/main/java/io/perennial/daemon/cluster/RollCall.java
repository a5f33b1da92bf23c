package io.perennial.daemon.cluster;

import java.time.Duration;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/**
 * Asks for every site each second. Sharding starts an entity only for a message, so this both
 * brings back the sites of a lost member and tells this one where to send requests.
 */
final class RollCall {
  private static final Duration PERIOD = Duration.ofSeconds(1);

  /** Not sealed, because {@link Wire.Present} is one. */
  interface Command {}

  private enum Tick implements Command {
    INSTANCE
  }

  private RollCall() {}

  static Behavior<Command> create(ActorRef<Wire.Roll> region, Directory directory) {
    Behavior<Command> calling =
        Behaviors.withTimers(
            timers -> {
              timers.startTimerWithFixedDelay(Tick.INSTANCE, PERIOD);
              return Behaviors.receive(
                  (context, message) -> {
                    if (message instanceof Wire.Present present) {
                      directory.note(present);
                    } else {
                      for (String site : directory.refresh()) {
                        region.tell(new Wire.Roll(site, context.getSelf().narrow()));
                      }
                    }
                    return Behaviors.same();
                  });
            });
    return Behaviors.supervise(calling).onFailure(SupervisorStrategy.resume());
  }
}
