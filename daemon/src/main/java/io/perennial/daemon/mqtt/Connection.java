package io.perennial.daemon.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection that mends itself: one thread connects, subscribes and publishes, and starts again
 * after a loss. Any thread may call any method, and only {@link #flush}, {@link #close} and {@link
 * #abandon} block.
 */
public final class Connection implements AutoCloseable {
  private static final long FIRST_RETRY_MILLIS = 200;
  private static final long LONGEST_RETRY_MILLIS = 3_000;
  private static final Duration LOSS_CHECK = Duration.ofMillis(200);
  private static final Duration CLOSING = Duration.ofSeconds(2);

  /** Moquette drops an acknowledgement when its socket is full. */
  private static final Duration ACKNOWLEDGEMENT = Duration.ofSeconds(30);

  private final Broker broker;
  private final @Nullable Lease lease;
  private final Outbox outbox = new Outbox();
  private final Echoes echoes = new Echoes(outbox::addOwn);
  private final Inbox inbox;
  private final Dialler dialler;
  private final Thread sender;
  private final Thread deliverer;
  private final List<Consumer<Boolean>> watchers = new ArrayList<>();

  /** What a persistent session may still be subscribed to. */
  private final Set<String> everAsked = new HashSet<>();

  private volatile Client client;
  private volatile @Nullable Session current;
  private volatile boolean subscribed;
  private volatile boolean closed;
  private volatile boolean abandoned;

  /**
   * A busy Moquette can answer a connect before it has noted it, and then hangs up on the subscribe
   * that follows. So one hang-up before the first subscription is not reported as an outage.
   */
  private boolean mayExcuseHangUp = true;

  Connection(Broker broker, Client client, Keeper keeper, @Nullable Lease lease) {
    this.broker = broker;
    this.client = client;
    this.lease = lease;
    inbox = new Inbox(keeper, echoes);
    dialler = new Dialler(broker.address(), client.role(), lease, inbox, this::answered);
    sender = new Thread(this::keepConnected, clientId() + "-out");
    deliverer = new Thread(this::deliver, clientId() + "-in");
  }

  void start() {
    sender.setDaemon(true);
    deliverer.setDaemon(true);
    deliverer.start();
    sender.start();
  }

  /**
   * Queues a message, to be sent in order and, at QoS 1, at least once.
   *
   * @return false if the queue is full or the connection is closed
   */
  public boolean publish(String topic, byte[] payload) {
    return outbox.add(new Message(topic, payload, false));
  }

  /**
   * Keeps a message retained at the broker. It replaces an unsent one on its topic, and is sent
   * again after every reconnect.
   */
  public void retain(String topic, byte[] payload) {
    outbox.add(new Message(topic, payload, true));
  }

  /** Takes other subscriptions, which needs a moment's disconnection if they differ. */
  public void become(Client next) {
    client = next;
  }

  /** Whether the broker is connected now, and has granted the subscriptions or some of them. */
  public boolean isSubscribed() {
    return subscribed;
  }

  /** Tells a watcher what {@link #isSubscribed} is now, and each change. It must not block. */
  public void watch(Consumer<Boolean> watcher) {
    synchronized (watchers) {
      watchers.add(watcher);
      watcher.accept(subscribed);
    }
  }

  /** How many messages the broker has yet to acknowledge. */
  public int backlog() {
    return outbox.size();
  }

  /** Waits until the broker has every message, and returns false if the time ran out first. */
  public boolean flush(Duration patience) throws InterruptedException {
    return outbox.awaitEmpty(patience);
  }

  /** Sends what is queued and then the will, if the broker takes them soon, and disconnects. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    Client.Will will = client.will();
    outbox.seal(
        will == null ? null : new Message(will.topic(), will.payload().getBytes(UTF_8), true));
    deliverer.interrupt();
    try {
      if (subscribed) {
        flush(CLOSING);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    stop();
  }

  /** Disconnects with nothing more published, not even the will: the topics are another's now. */
  public void abandon() {
    abandoned = true;
    outbox.seal(null);
    stop();
  }

  String clientId() {
    return dialler.clientId();
  }

  List<String> filters() {
    return client.filters();
  }

  /** Completes once all that the embedded broker now has for this connection has been kept. */
  CompletionStage<?> caughtUp() {
    return echoes.request();
  }

  private void stop() {
    closed = true;
    broker.forget(this);
    deliverer.interrupt();
    sender.interrupt();
    if (Thread.currentThread().equals(sender) || Thread.currentThread().equals(deliverer)) {
      return;
    }
    try {
      sender.join(CLOSING.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Session stuck = current;
    if (stuck != null) {
      stuck.close();
    }
  }

  private void deliver() {
    try {
      inbox.deliver();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      // The keeper has said why. What it did not keep stays with the broker.
      abandon();
    }
  }

  private void answered(Message message, boolean refused) {
    outbox.acknowledge(message);
    if (refused) {
      broker.refusedMessage(message.topic());
    }
  }

  private void keepConnected() {
    long retryMillis = FIRST_RETRY_MILLIS;
    try {
      while (!closed) {
        long began = System.nanoTime();
        attempt();
        // A broker that accepts and then drops us gets the same backoff as one that is down.
        boolean lasted = System.nanoTime() - began > ACKNOWLEDGEMENT.toNanos();
        retryMillis = lasted ? FIRST_RETRY_MILLIS : retryMillis;
        if (!closed) {
          Thread.sleep(retryMillis);
        }
        retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void attempt() throws InterruptedException {
    Client opened = client;
    try {
      if (holdsLease()) {
        try (Session session = dialler.dial(opened)) {
          current = session;
          use(session, opened);
        }
      }
    } catch (IOException | RuntimeException e) {
      boolean excused = mayExcuseHangUp && e instanceof EOFException;
      mayExcuseHangUp = false;
      if (!closed && !excused) {
        broker.failed(this, Objects.requireNonNullElseGet(e.getMessage(), e::toString));
      }
    }
  }

  private void use(Session session, Client opened) throws IOException, InterruptedException {
    boolean entitled = false;
    try {
      // Whoever takes the lease after this check also takes this socket, so none publishes stale.
      entitled = holdsLease();
      if (entitled) {
        subscribe(session, opened);
        outbox.rewind(session.window());
        echoes.repeat();
        mayExcuseHangUp = false;
        setSubscribed(true);
        broker.reached(this);
        send(session, opened);
      }
    } finally {
      setSubscribed(false);
      // With messages unsent, leave without a word, so that the broker publishes the will.
      if (abandoned || !entitled || (closed ? outbox.size() == 0 : !client.equals(opened))) {
        session.sayGoodbye();
      }
    }
  }

  private boolean holdsLease() {
    try {
      if (lease != null && !lease.stillHeld().getAsBoolean()) {
        abandon();
      }
      return !closed;
    } catch (RuntimeException unknown) {
      // That is no fault of the broker's, and whoever keeps the lease has logged it.
      return false;
    }
  }

  private void subscribe(Session session, Client opened) throws IOException, InterruptedException {
    List<String> filters = new ArrayList<>(opened.filters());
    if (lease != null && broker.holdsAcknowledgements()) {
      filters.add(echoes.topic());
    }
    if (lease != null) {
      session.unsubscribe(everAsked.stream().filter(old -> !filters.contains(old)).toList());
      everAsked.addAll(filters);
    }
    session.subscribe(filters, opened.qos()).forEach(broker::refused);
  }

  private void setSubscribed(boolean now) {
    synchronized (watchers) {
      if (subscribed != now) {
        subscribed = now;
        watchers.forEach(watcher -> watcher.accept(now));
      }
    }
  }

  private void send(Session session, Client opened) throws IOException, InterruptedException {
    Message awaited = null;
    long awaitedSince = 0;
    while (!closed && client.equals(opened)) {
      session.keepAlive();
      List<Message> burst = outbox.next(LOSS_CHECK);
      if (!burst.isEmpty() && !abandoned) {
        session.publish(burst, opened.qos());
      }
      Message oldest = outbox.oldestUnacknowledged();
      if (oldest == null || !oldest.equals(awaited) || inbox.isFull()) {
        awaited = oldest;
        awaitedSince = System.nanoTime();
      } else if (System.nanoTime() - awaitedSince > ACKNOWLEDGEMENT.toNanos()) {
        throw new IOException("no acknowledgement in " + ACKNOWLEDGEMENT.toSeconds() + " s");
      }
    }
  }
}
