package io.perennial.daemon.cluster;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.perennial.daemon.http.Relayed;
import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AskPattern;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.StreamRefs;
import org.apache.pekko.util.ByteString;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Carries HTTP requests to other members, and answers theirs at this member's desk. */
final class Relay {
  /** Well within one message, so that a large body never holds up a heartbeat. */
  private static final int PIECE_BYTES = 32 << 10;

  /** In each direction. Each may hold a body. */
  private static final int MOST_UNDER_WAY = 128;

  /** The HTTP server's own patience, as a replan of a large site takes long. */
  private static final Duration PATIENCE = Duration.ofSeconds(150);

  private static final String BUSY =
      "Too many requests are passing between the members. Nothing was applied. Try again.";

  private record Awaited(String member, CompletableFuture<Relayed.Answer> answer) {}

  private final ActorSystem<?> system;
  private final Semaphore asking = new Semaphore(MOST_UNDER_WAY);
  private final Semaphore answering = new Semaphore(MOST_UNDER_WAY);
  private final Set<Awaited> awaited = ConcurrentHashMap.newKeySet();

  Relay(ActorSystem<?> system) {
    this.system = system;
  }

  /** It never fails: whatever goes wrong becomes a 503. */
  @SuppressWarnings("FutureReturnValueIgnored") // It completes the answer.
  CompletionStage<Relayed.Answer> ask(
      String member, ActorRef<Wire.Question> desk, Relayed.Request request) {
    if (!asking.tryAcquire()) {
      return completedFuture(Relayed.Answer.notYet(BUSY));
    }
    CompletableFuture<Relayed.Answer> answer = new CompletableFuture<>();
    Awaited waiting = new Awaited(member, answer);
    awaited.add(waiting);
    // Inside a stage, because a system that has just stopped throws.
    completedFuture(request)
        .thenCompose(unused -> send(desk, request))
        .exceptionally(failure -> lost(member))
        .thenAccept(answer::complete);
    return answer.whenComplete(
        (done, failure) -> {
          awaited.remove(waiting);
          asking.release();
        });
  }

  /** Answers the requests that wait for any member but these. */
  void giveUpExcept(Collection<String> reachable) {
    for (Awaited waiting : awaited) {
      if (!reachable.contains(waiting.member())) {
        waiting.answer().complete(lost(waiting.member()));
      }
    }
  }

  /** The actor to which the other members send. */
  Behavior<Wire.Question> desk(Function<Relayed.Request, CompletionStage<Relayed.Answer>> routes) {
    Behavior<Wire.Question> serving =
        Behaviors.receiveMessage(
            question -> {
              serve(question, routes);
              return Behaviors.same();
            });
    return Behaviors.supervise(serving).onFailure(SupervisorStrategy.resume());
  }

  private CompletionStage<Relayed.Answer> send(
      ActorRef<Wire.Question> desk, Relayed.Request request) {
    return AskPattern.<Wire.Question, Wire.Reply>ask(
            desk,
            replyTo ->
                new Wire.Question(
                    request.method(), request.target(), offer(request.body()), replyTo),
            PATIENCE,
            system.scheduler())
        .thenCompose(
            reply ->
                fetch(reply.body())
                    .thenApply(
                        body ->
                            new Relayed.Answer(
                                reply.status(), reply.contentType(), reply.headers(), body)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // If the reply fails, this system has stopped.
  private void serve(
      Wire.Question question, Function<Relayed.Request, CompletionStage<Relayed.Answer>> routes) {
    if (!answering.tryAcquire()) {
      reply(question, Relayed.Answer.notYet(BUSY));
      return;
    }
    fetch(question.body())
        .thenCompose(
            body -> routes.apply(new Relayed.Request(question.method(), question.target(), body)))
        .exceptionally(
            failure -> Relayed.Answer.notYet("The request broke off between two members."))
        .whenComplete((answer, failure) -> answering.release())
        .thenAccept(answer -> reply(question, answer));
  }

  private void reply(Wire.Question question, Relayed.Answer answer) {
    question
        .replyTo()
        .tell(
            new Wire.Reply(
                answer.status(), answer.contentType(), answer.headers(), offer(answer.body())));
  }

  private @Nullable SourceRef<ByteString> offer(ByteString body) {
    if (body.isEmpty()) {
      return null;
    }
    return Source.fromIterator(() -> CollectionConverters.asJava(body.grouped(PIECE_BYTES)))
        .runWith(StreamRefs.sourceRef(), system);
  }

  private CompletionStage<ByteString> fetch(@Nullable SourceRef<ByteString> body) {
    return body == null
        ? completedFuture(ByteString.emptyByteString())
        : body.getSource().runFold(ByteString.emptyByteString(), ByteString::concat, system);
  }

  private static Relayed.Answer lost(String member) {
    return Relayed.Answer.notYet(
        "The member %s, which ran the site, stopped answering. A write may or may not have been applied. Try again."
            .formatted(member));
  }
}
