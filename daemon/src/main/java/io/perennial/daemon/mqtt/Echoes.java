package io.perennial.daemon.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Messages that a connection sends to itself. The broker queues one behind all that it already has
 * for the connection, so its return shows that those have been kept. One is under way at a time,
 * and the next answers everyone who asked meanwhile.
 */
final class Echoes {
  static final String ROOT = "$perennial/echo/";

  private final String topic = ROOT + UUID.randomUUID();
  private final Consumer<Message> publish;
  private @Nullable CompletableFuture<Boolean> underWay;
  private @Nullable CompletableFuture<Boolean> next;
  private long number;

  Echoes(Consumer<Message> publish) {
    this.publish = publish;
  }

  String topic() {
    return topic;
  }

  boolean isEcho(Message message) {
    return message.topic().equals(topic);
  }

  /** Completes when an echo that was sent no earlier than now has returned. */
  synchronized CompletionStage<?> request() {
    if (underWay == null) {
      CompletableFuture<Boolean> first = new CompletableFuture<>();
      underWay = first;
      send();
      return first;
    }
    if (next == null) {
      next = new CompletableFuture<>();
    }
    return next;
  }

  void returned(Message echo) {
    CompletableFuture<Boolean> done;
    synchronized (this) {
      done = underWay;
      if (done == null || !Arrays.equals(echo.payload(), payload())) {
        return;
      }
      underWay = next;
      next = null;
      if (underWay != null) {
        send();
      }
    }
    done.complete(true);
  }

  /** Replaces an echo that a lost session may have taken with it. */
  synchronized void repeat() {
    if (underWay != null) {
      send();
    }
  }

  private void send() {
    number++;
    publish.accept(new Message(topic, payload(), false));
  }

  private byte[] payload() {
    return Long.toString(number).getBytes(UTF_8);
  }
}
