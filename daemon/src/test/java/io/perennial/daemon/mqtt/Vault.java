package io.perennial.daemon.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;

/** A keeper whose commits hang until it is opened. */
final class Vault implements Keeper {
  private final CountDownLatch open = new CountDownLatch(1);
  private final Queue<String> kept = new ConcurrentLinkedQueue<>();
  private volatile boolean asked;

  Vault open() {
    open.countDown();
    return this;
  }

  boolean wasAsked() {
    return asked;
  }

  List<String> payloads() {
    return List.copyOf(kept);
  }

  @Override
  public void keep(List<Message> batch) throws InterruptedException {
    asked = true;
    open.await();
    batch.forEach(message -> kept.add(new String(message.payload(), UTF_8)));
  }
}
