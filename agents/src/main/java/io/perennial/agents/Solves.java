package io.perennial.agents;

import io.perennial.control.Answer;
import io.perennial.control.Question;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one site's solves off its coordinator's thread. */
final class Solves {
  private static final Logger LOG = LoggerFactory.getLogger(Solves.class);

  /** The current solve and one that was given up. More would starve the other sites. */
  private static final int MOST_THREADS = 2;

  private final String site;
  private final Wiring wiring;
  private final Executor executor;
  private final ActorRef<Coordinator.Command> coordinator;
  private final Semaphore threads = new Semaphore(MOST_THREADS);
  private Function<Question, Answer> planner;
  private long current;

  Solves(String site, Wiring wiring, Executor executor, ActorRef<Coordinator.Command> coordinator) {
    this.site = site;
    this.wiring = wiring;
    this.executor = executor;
    this.coordinator = coordinator;
    planner = wiring.planners().get();
  }

  /** A question that cannot even be put fails as a solve does, or it would stay open for ever. */
  void start(Supplier<Question> ask) {
    long id = current;
    Question question;
    try {
      question = ask.get();
    } catch (RuntimeException e) {
      coordinator.tell(new Coordinator.Answered(id, failure(e), Duration.ZERO));
      return;
    }
    Function<Question, Answer> chosen = planner;
    if (threads.tryAcquire()) {
      executor.execute(() -> run(id, question, chosen));
    } else {
      String reason = "Earlier solves are still running. Restart the daemon if this lasts.";
      coordinator.tell(new Coordinator.Answered(id, new Answer.Failed(reason), Duration.ZERO));
    }
  }

  boolean isCurrent(long id) {
    return id == current;
  }

  /** Ends the current solve. A planner that failed may be busy or damaged, so it is replaced. */
  void end(Answer answer) {
    current++;
    if (answer instanceof Answer.Failed) {
      planner = wiring.planners().get();
    }
  }

  /** A planner remembers its last site, which is of no use once that has changed. */
  void forget() {
    planner = wiring.planners().get();
  }

  private Answer failure(Throwable cause) {
    LOG.error("The planner failed on {}.", site, cause);
    return new Answer.Failed("The planner failed with " + cause + ". Please report this as a bug.");
  }

  private void run(long id, Question question, Function<Question, Answer> chosen) {
    // The deadline starts here, so that waiting behind other sites does not count against it.
    coordinator.tell(new Coordinator.Began(id, question.limit()));
    Instant began = Wiring.STOPWATCH.instant();
    Answer answer;
    try {
      answer = chosen.apply(question);
    } catch (RuntimeException | StackOverflowError e) {
      answer = failure(e);
    } finally {
      threads.release();
    }
    Duration took = Duration.between(began, Wiring.STOPWATCH.instant());
    coordinator.tell(new Coordinator.Answered(id, answer, took));
  }
}
