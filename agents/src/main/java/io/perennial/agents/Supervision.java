package io.perennial.agents;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.BehaviorInterceptor;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Lets an actor resume after a crash, which Pekko logs, and has the crash counted. */
final class Supervision<T> extends BehaviorInterceptor<T, T> {
  private final Runnable onCrash;

  private Supervision(Class<T> protocol, Runnable onCrash) {
    super(protocol);
    this.onCrash = onCrash;
  }

  static <T> Behavior<T> resuming(Class<T> protocol, Behavior<T> actor, Runnable onCrash) {
    return Behaviors.supervise(
            Behaviors.intercept(() -> new Supervision<>(protocol, onCrash), actor))
        .onFailure(SupervisorStrategy.resume());
  }

  @Override
  public Behavior<T> aroundReceive(
      TypedActorContext<T> context, T message, ReceiveTarget<T> target) {
    try {
      return target.apply(context, message);
    } catch (RuntimeException e) {
      onCrash.run();
      throw e;
    }
  }
}
