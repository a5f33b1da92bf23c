package io.perennial.agents;

import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.Proposal;
import io.perennial.control.ReplanResult;
import io.perennial.control.SiteView;
import io.perennial.model.Site;
import io.perennial.model.Uplink;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;

/** The way in to one site's actors. */
final class RunningSite implements SiteHandle {
  private static final int MOST_WAITING_OPERATORS = 256;

  private final SiteState state;
  private final Wiring wiring;
  private final ActorRef<Coordinator.Command> coordinator;
  private final Executor replies;
  private final Semaphore operators = new Semaphore(MOST_WAITING_OPERATORS);

  RunningSite(ActorSystem<?> system, Site site, Wiring wiring, MemoryPort memory) {
    this.wiring = wiring;
    state = new SiteState(site, wiring, memory);
    replies = system.executionContext();
    // Site names are users' text, and one system may start the same site twice in turn.
    coordinator =
        system.systemActorOf(Coordinator.create(state), "site-" + UUID.randomUUID(), Props.empty());
  }

  @Override
  public Site site() {
    return state.durable ? state.shown : state.controller.site();
  }

  @Override
  public CompletionStage<BatchResult> apply(List<? extends Uplink> batch) {
    Instant now = wiring.clock().instant();
    return submit(
        batch.stream().map(uplink -> new Delivery.Message(uplink, false, now)).toList(), 0, now);
  }

  @Override
  public CompletionStage<BatchResult> deliver(Delivery delivery) {
    List<Delivery.Message> messages = delivery.messages();
    Instant last =
        messages.isEmpty() ? wiring.clock().instant() : messages.get(messages.size() - 1).arrived();
    return submit(messages, delivery.position(), last);
  }

  private CompletionStage<BatchResult> submit(
      List<Delivery.Message> messages, long position, Instant arrived) {
    CompletableFuture<BatchResult> reply = new CompletableFuture<>();
    return enqueue(new Work.Batch(messages, position, arrived, reply))
        ? reply.thenApplyAsync(Function.identity(), replies)
        : refusal();
  }

  @Override
  public void replayed() {
    enqueue(new Work.Signal(Ears.News.REPLAYED, wiring.clock().instant()));
  }

  @Override
  public void clockJumped() {
    enqueue(new Work.Signal(Ears.News.CLOCK_JUMPED, wiring.clock().instant()));
  }

  @Override
  public void setHearing(boolean hearing) {
    enqueue(
        new Work.Signal(hearing ? Ears.News.HEARING : Ears.News.DEAF, wiring.clock().instant()));
  }

  @Override
  public CompletionStage<Void> checkpoint() {
    return request(reply -> new Work.Save(wiring.clock().instant(), reply));
  }

  @Override
  public CompletionStage<ReplanResult> replan() {
    return request(reply -> new Work.Replan(wiring.clock().instant(), reply));
  }

  @Override
  public CompletionStage<ActionResult> act(Action action) {
    return request(reply -> new Work.Act(action, wiring.clock().instant(), reply));
  }

  @Override
  public Optional<Proposal> proposal() {
    return state.controller.proposal();
  }

  private <T> CompletionStage<T> request(Function<CompletableFuture<T>, Work> work) {
    if (!operators.tryAcquire()) {
      return refusal();
    }
    CompletableFuture<T> reply = new CompletableFuture<>();
    if (!enqueue(work.apply(reply))) {
      operators.release();
      return refusal();
    }
    return reply.whenCompleteAsync((result, failure) -> operators.release(), replies);
  }

  @Override
  public SiteView view() {
    return state.controller.view(wiring.clock().instant());
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return state.controller.snapshot();
  }

  void stop() {
    coordinator.tell(Coordinator.Plain.STOP);
  }

  private boolean enqueue(Work work) {
    Inbox.Offer offer = state.inbox.offer(work);
    if (offer == Inbox.Offer.WAKE) {
      coordinator.tell(Coordinator.Plain.WAKE);
    }
    return offer != Inbox.Offer.REFUSED;
  }

  private <T> CompletionStage<T> refusal() {
    return CompletableFuture.failedFuture(
        new RejectedExecutionException(
            "Site " + site().name() + " has too much queued, or has stopped. Try again shortly."));
  }
}
