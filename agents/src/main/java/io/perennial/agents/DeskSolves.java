package io.perennial.agents;

import io.perennial.control.Desk;
import java.util.List;
import java.util.concurrent.Executor;
import org.apache.pekko.actor.typed.ActorRef;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers one desk's questions on threads that neither its coordinator nor its planner needs. */
final class DeskSolves<A> {
  private static final Logger LOG = LoggerFactory.getLogger(DeskSolves.class);

  private final String site;
  private final Desk<A> desk;
  private final TransferPort port;
  private final Embargo embargo;
  private final Executor executor;
  private final ActorRef<Coordinator.Command> coordinator;

  DeskSolves(
      SiteState state, Desk<A> desk, Executor executor, ActorRef<Coordinator.Command> coordinator) {
    site = state.name;
    port = state.wiring.transfers();
    embargo = state.embargo;
    this.desk = desk;
    this.executor = executor;
    this.coordinator = coordinator;
  }

  void startIfDue() {
    desk.ask().ifPresent(question -> executor.execute(() -> run(question)));
  }

  private void end(List<A> answer) {
    desk.settle(answer).forEach(reply -> embargo.send(() -> port.publish(site, reply)));
  }

  private void run(Desk.Inquiry<A> question) {
    List<A> answer = List.of();
    try {
      answer = question.answer(Wiring.STOPWATCH);
    } catch (RuntimeException e) {
      LOG.error("Planning a transfer failed on {}. Please report this as a bug.", site, e);
    } finally {
      List<A> given = answer;
      coordinator.tell(new Coordinator.Granted(() -> end(given)));
    }
  }
}
