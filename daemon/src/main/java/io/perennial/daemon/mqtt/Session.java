package io.perennial.daemon.mqtt;

import static io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType.RECEIVE_MAXIMUM;
import static io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType.SERVER_KEEP_ALIVE;

import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * One socket to a broker, from connect to loss. One thread drives it, and one of its own reads.
 * Every failure is an {@link IOException} whose message is for people, and a hang-up is an {@link
 * EOFException}.
 */
final class Session implements Inbox.Origin, AutoCloseable {
  private static final Duration ANSWER = Duration.ofSeconds(10);
  private static final Duration GOODBYE = Duration.ofMillis(300);
  private static final int LARGEST_ID = 0xFFFF;

  /** For a broker that allows any number of unacknowledged messages. */
  private static final int WIDEST_WINDOW = 256;

  /** Hears, on the reading thread, that the broker has answered for a message. */
  interface Receipts {
    void answered(Message message, boolean refused);
  }

  private final Wire wire;
  private final boolean version5;
  private final Inbox inbox;
  private final Receipts receipts;
  private final Thread reader;
  private final Map<Integer, Message> sent = new ConcurrentHashMap<>();
  private final CompletableFuture<MqttConnAckMessage> connected = new CompletableFuture<>();
  private final CompletableFuture<MqttSubAckMessage> subscribed = new CompletableFuture<>();
  private final CompletableFuture<IOException> loss = new CompletableFuture<>();
  private int window = Outbox.WINDOW;
  private Duration betweenPings = Duration.ofSeconds(Packets.KEEP_ALIVE_SECONDS / 2);
  private long pingedNanos = System.nanoTime();
  private int lastId;

  /** Sends the CONNECT. The socket is the session's from now on, even if that fails. */
  Session(Socket socket, MqttConnectMessage connect, Inbox inbox, Receipts receipts)
      throws IOException {
    this.inbox = inbox;
    this.receipts = receipts;
    version5 = connect.variableHeader().version() == MqttVersion.MQTT_5.protocolLevel();
    try {
      socket.setSoTimeout(Packets.KEEP_ALIVE_SECONDS * 1_500);
      wire = new Wire(socket, connect);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
    reader = new Thread(this::read, connect.payload().clientIdentifier() + "-read");
    reader.setDaemon(true);
  }

  /** Waits for the broker's answer to the CONNECT. */
  MqttConnectReturnCode open() throws IOException, InterruptedException {
    reader.start();
    MqttConnAckMessage answer = await(connected);
    if (version5) {
      window = Math.min(WIDEST_WINDOW, Packets.limit(answer, RECEIVE_MAXIMUM, WIDEST_WINDOW));
      int seconds = Packets.limit(answer, SERVER_KEEP_ALIVE, 0);
      if (seconds > 0 && seconds < Packets.KEEP_ALIVE_SECONDS) {
        betweenPings = Duration.ofSeconds(seconds).dividedBy(2);
      }
    }
    return answer.variableHeader().connectReturnCode();
  }

  /** How many unacknowledged messages the broker takes. */
  int window() {
    return window;
  }

  /**
   * Returns, once the broker has answered, the filters that it refused. A broker that belongs to
   * another system may grant only that system's topics, so it is a failure only if it grants none.
   */
  List<String> subscribe(List<String> filters, int qos) throws IOException, InterruptedException {
    if (filters.isEmpty()) {
      return List.of();
    }
    write(List.of(Packets.subscribe(nextId(), filters, qos)));
    List<Integer> codes = await(subscribed).payload().reasonCodes();
    List<String> refused =
        IntStream.range(0, Math.min(codes.size(), filters.size()))
            .filter(i -> codes.get(i) >= Packets.FIRST_FAILURE)
            .mapToObj(filters::get)
            .toList();
    if (refused.size() == filters.size()) {
      throw new IOException(
          "it refused the subscription to "
              + String.join(", ", refused)
              + "; check its access rules");
    }
    return refused;
  }

  void unsubscribe(Collection<String> filters) throws IOException {
    if (!filters.isEmpty()) {
      write(List.of(Packets.unsubscribe(nextId(), filters)));
    }
  }

  void publish(List<Message> messages, int qos) throws IOException {
    List<MqttMessage> packets = new ArrayList<>();
    for (Message message : messages) {
      int id = nextId();
      packets.add(Packets.publish(id, message, qos));
      if (qos > 0) {
        sent.put(id, message);
      }
    }
    write(packets);
    if (qos == 0) {
      messages.forEach(message -> receipts.answered(message, false));
    }
  }

  /** Throws if the socket is lost, and pings when that is due. */
  void keepAlive() throws IOException {
    if (loss.isDone()) {
      throw loss.join();
    }
    if (System.nanoTime() - pingedNanos > betweenPings.toNanos()) {
      pingedNanos = System.nanoTime();
      write(List.of(MqttMessage.PINGREQ));
    }
  }

  @Override
  public boolean hasWideWindow() {
    return version5;
  }

  @Override
  public void acknowledge(List<Integer> ids) {
    try {
      if (!loss.isDone()) {
        wire.acknowledge(ids);
      }
    } catch (IOException e) {
      lose(e);
    }
  }

  /** Tells the broker that the will is not needed, and gives it a moment to hang up. */
  void sayGoodbye() {
    try {
      write(List.of(MqttMessage.DISCONNECT));
      // Closing with packets unread would reset the socket, and the broker might miss the goodbye.
      IOException impatient = new EOFException();
      loss.completeOnTimeout(impatient, GOODBYE.toMillis(), TimeUnit.MILLISECONDS).join();
    } catch (IOException e) {
      lose(e);
    }
  }

  /** Any thread may call it, to free one that is stuck in a write. */
  @Override
  public void close() {
    lose(new EOFException());
    reader.interrupt();
  }

  private void read() {
    try {
      while (true) {
        Wire.Packet packet = wire.read();
        if (packet instanceof Wire.Published published) {
          inbox.put(published.message(), this, published.id());
        } else if (packet instanceof Wire.Control control) {
          take(control.message());
        }
      }
    } catch (IOException e) {
      lose(e);
    } catch (InterruptedException | RuntimeException e) {
      lose(new IOException(e));
    }
  }

  private void take(MqttMessage packet) throws EOFException {
    switch (packet.fixedHeader().messageType()) {
      case CONNACK -> connected.complete((MqttConnAckMessage) packet);
      case SUBACK -> subscribed.complete((MqttSubAckMessage) packet);
      case PUBACK -> {
        MqttMessageIdVariableHeader reply = (MqttMessageIdVariableHeader) packet.variableHeader();
        Message message = sent.remove(reply.messageId());
        if (message != null) {
          receipts.answered(
              message,
              reply instanceof MqttPubReplyMessageVariableHeader full
                  && Byte.toUnsignedInt(full.reasonCode()) >= Packets.FIRST_FAILURE);
        }
      }
      case DISCONNECT -> throw new EOFException();
      default -> {}
    }
  }

  private void write(List<MqttMessage> packets) throws IOException {
    try {
      wire.write(packets);
    } catch (IOException e) {
      lose(e);
      throw loss.join();
    }
  }

  private void lose(IOException cause) {
    IOException explained = cause;
    if (cause instanceof EOFException) {
      explained = new EOFException("it closed the connection");
    } else if (cause instanceof SocketTimeoutException) {
      explained = new IOException("it has stopped answering", cause);
    }
    loss.complete(explained);
    wire.close();
  }

  /** A full inbox holds up the answer too, and that is not the broker's fault. */
  private <T> T await(CompletableFuture<T> answer) throws IOException, InterruptedException {
    CompletableFuture<Object> either = CompletableFuture.anyOf(answer, loss);
    while (!either.isDone()) {
      try {
        either.get(ANSWER.toSeconds(), TimeUnit.SECONDS);
      } catch (ExecutionException | TimeoutException e) {
        if (!inbox.isFull()) {
          throw new IOException("no answer in " + ANSWER.toSeconds() + " s", e);
        }
      }
    }
    if (!answer.isDone()) {
      throw loss.join();
    }
    return answer.join();
  }

  private int nextId() {
    do {
      lastId = lastId % LARGEST_ID + 1;
    } while (sent.containsKey(lastId));
    return lastId;
  }
}
