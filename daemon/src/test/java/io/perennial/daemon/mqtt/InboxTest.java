package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InboxTest implements Keeper, Inbox.Origin {
  private final Inbox inbox = new Inbox(this, new Echoes(echo -> {}));
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Semaphore commits = new Semaphore(0);
  private final Queue<Message> kept = new ConcurrentLinkedQueue<>();
  private final Queue<Integer> acknowledged = new ConcurrentLinkedQueue<>();
  private final AtomicInteger deferred = new AtomicInteger();

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @Test
  void aMessageIsAcknowledgedOnlyOnceItIsKept() throws InterruptedException {
    inbox.put(message("a", 0), this, 7);
    inbox.put(message("a", 0), this, 0);
    Future<?> delivery = deliver();
    eventually(() -> assertThat(commits.hasQueuedThreads()).isTrue());
    assertThat(acknowledged).isEmpty();

    commits.release();
    eventually(() -> assertThat(acknowledged).containsExactly(7));
    assertThat(kept).hasSize(2);
    assertThat(delivery).isNotDone();
  }

  @Test
  void aFullInboxStopsTheReaderAndDropsNothing() {
    Message mebibyte = message("a", 1 << 20);
    Future<?> reading =
        threads.submit(
            () -> {
              for (int id = 1; id <= 100; id++) {
                inbox.put(mebibyte, this, id);
              }
              return true;
            });
    eventually(() -> assertThat(inbox.isFull()).isTrue());
    assertThat(reading).isNotDone();

    commits.release(100);
    assertThat(deliver()).isNotDone();
    eventually(() -> assertThat(acknowledged).hasSize(100));
    assertThat(kept).hasSize(100);
  }

  @Test
  void aQuietNodeOvertakesAFloodButAcknowledgementsKeepTheirOrder() throws InterruptedException {
    List<Message> flood = new ArrayList<>();
    for (int id = 1; id <= 10_000; id++) {
      flood.add(message("loud", 0));
      inbox.put(flood.get(id - 1), this, id);
    }
    Message quiet = message("quiet", 0);
    inbox.put(quiet, this, 10_001);

    commits.release(100);
    assertThat(deliver()).isNotDone();
    eventually(() -> assertThat(acknowledged).hasSize(10_001));
    List<Message> order = new ArrayList<>(kept);
    assertThat(order.remove(Lanes.FAIR_SHARE)).isSameAs(quiet);
    assertThat(order).isEqualTo(flood);
    assertThat(List.copyOf(acknowledged))
        .isEqualTo(IntStream.rangeClosed(1, 10_001).boxed().toList());
    assertThat(deferred).hasValue(10_000 - Lanes.FAIR_SHARE);
  }

  @Override
  public void keep(List<Message> batch) throws InterruptedException {
    commits.acquire();
    kept.addAll(batch);
  }

  @Override
  public String senderOf(String topic) {
    return topic;
  }

  @Override
  public void flooded(String sender, int count) {
    deferred.addAndGet(count);
  }

  @Override
  public boolean hasWideWindow() {
    return true;
  }

  @Override
  public void acknowledge(List<Integer> ids) {
    acknowledged.addAll(ids);
  }

  private Future<?> deliver() {
    return threads.submit(
        () -> {
          inbox.deliver();
          return true;
        });
  }

  private static Message message(String topic, int bytes) {
    return new Message(topic, new byte[bytes], false);
  }
}
