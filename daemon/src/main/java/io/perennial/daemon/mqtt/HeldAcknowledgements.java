package io.perennial.daemon.mqtt;

import io.moquette.broker.subscriptions.Topic;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes the embedded broker's acknowledgement mean "stored". That broker dies with the daemon, so
 * what it alone holds is not safe. Moquette acknowledges a message once it has queued it for each
 * subscriber; here the acknowledgement then waits until those sites have caught up with their
 * queues. Until the sites have subscribed, other clients wait to be let in.
 */
final class HeldAcknowledgements {
  /** A publisher that does not wait for its acknowledgements is not read beyond this many. */
  private static final int MOST_HELD = 4_096;

  private final Map<String, Connection> sites = new ConcurrentHashMap<>();
  private final Map<String, Topic> filters = new ConcurrentHashMap<>();
  private final Set<String> absent = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Boolean> open = new CompletableFuture<>();

  /** The ids are those of the sites' leases, of which there is at least one. */
  HeldAcknowledgements(Set<String> clientIds) {
    absent.addAll(clientIds);
  }

  /** Takes a site's connection, before it starts. */
  void add(Connection site) {
    sites.put(site.clientId(), site);
    site.watch(
        subscribed -> {
          if (subscribed && absent.remove(site.clientId()) && absent.isEmpty()) {
            open.complete(true);
          }
        });
  }

  /** For {@link ChannelHook}. */
  void join(ChannelHandlerContext context) {
    context.pipeline().addAfter(context.name(), "held", new Publisher());
  }

  private boolean hears(Connection site, Topic topic) {
    return site.filters().stream()
        .anyMatch(filter -> topic.match(filters.computeIfAbsent(filter, Topic::asTopic)));
  }

  private record Held(MqttMessage packet, ChannelPromise promise, CompletableFuture<?> safe) {}

  /** One client's channel. Only that channel's thread touches it. */
  private final class Publisher extends ChannelDuplexHandler {
    private final Set<Connection> hearers = new HashSet<>();
    private final Deque<Held> held = new ArrayDeque<>();
    private final Deque<Object> early = new ArrayDeque<>();
    private boolean isSite;

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
      if (packet instanceof MqttConnectMessage connect) {
        isSite = sites.containsKey(connect.payload().clientIdentifier());
      }
      if (isSite || (open.isDone() && early.isEmpty())) {
        pass(context, packet);
        return;
      }
      early.add(packet);
      if (early.size() == 1) {
        context.channel().config().setAutoRead(false);
        after(open, context, () -> letIn(context));
      }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The promise is the writer's.
    public void write(ChannelHandlerContext context, Object packet, ChannelPromise promise) {
      if (!isSite
          && packet instanceof MqttPublishMessage message
          && message.variableHeader().topicName().startsWith(Echoes.ROOT)) {
        hide(context, message, promise);
        return;
      }
      if (hearers.isEmpty() || !(packet instanceof MqttMessage reply) || !isReceipt(reply)) {
        context.write(packet, promise);
        return;
      }
      CompletableFuture<?> safe =
          CompletableFuture.allOf(
              hearers.stream()
                  .map(site -> site.caughtUp().toCompletableFuture())
                  .toArray(CompletableFuture<?>[]::new));
      held.add(new Held(reply, promise, safe));
      context.channel().config().setAutoRead(held.size() < MOST_HELD);
      if (held.size() == 1) {
        after(safe, context, () -> release(context));
      }
    }

    /** Moquette lets {@code #} match a topic that starts with {@code $}, which MQTT forbids. */
    @SuppressWarnings("FutureReturnValueIgnored") // The promise is the writer's.
    private void hide(
        ChannelHandlerContext context, MqttPublishMessage echo, ChannelPromise promise) {
      if (echo.fixedHeader().qosLevel() != MqttQoS.AT_MOST_ONCE) {
        context.fireChannelRead(Packets.acknowledge(echo.variableHeader().packetId()));
      }
      echo.release();
      promise.setSuccess();
    }

    private void letIn(ChannelHandlerContext context) {
      List<Object> packets = List.copyOf(early);
      early.clear();
      packets.forEach(packet -> pass(context, packet));
      context.fireChannelReadComplete().channel().config().setAutoRead(true);
    }

    private void pass(ChannelHandlerContext context, Object packet) {
      if (!isSite
          && hearers.size() < sites.size()
          && packet instanceof MqttPublishMessage message) {
        Topic topic = Topic.asTopic(message.variableHeader().topicName());
        sites.values().stream().filter(site -> hears(site, topic)).forEach(hearers::add);
      }
      context.fireChannelRead(packet);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The promise is the writer's.
    private void release(ChannelHandlerContext context) {
      while (!held.isEmpty() && held.element().safe().isDone()) {
        Held next = held.remove();
        context.write(next.packet(), next.promise());
      }
      context.flush().channel().config().setAutoRead(held.size() < MOST_HELD);
      if (!held.isEmpty()) {
        after(held.element().safe(), context, () -> release(context));
      }
    }
  }

  private static boolean isReceipt(MqttMessage packet) {
    MqttMessageType type = packet.fixedHeader().messageType();
    return type == MqttMessageType.PUBACK || type == MqttMessageType.PUBREC;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // None of these stages can fail.
  private static void after(
      CompletableFuture<?> stage, ChannelHandlerContext context, Runnable action) {
    stage.thenRunAsync(action, context.executor());
  }
}
