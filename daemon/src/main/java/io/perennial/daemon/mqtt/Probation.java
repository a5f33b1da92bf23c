package io.perennial.daemon.mqtt;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.mqtt.MqttMessageType;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what a client costs the embedded broker before it has logged in. Moquette would gather a
 * whole packet of 32 MiB from anyone, for as long as bytes kept coming.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a hang-up.
final class Probation extends ChannelDuplexHandler {
  static final int MAX_BYTES = 128 * 1024;
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private long bytes;
  private @Nullable Future<?> deadline;

  /** Stands before Moquette's decoder, and so after TLS. */
  static void join(ChannelHandlerContext context) {
    context.pipeline().addBefore("decoder", "probation", new Probation());
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    Runnable hangUp = context::close;
    deadline = context.executor().schedule(hangUp, PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    if (deadline != null) {
      deadline.cancel(false);
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object read) {
    ByteBuf more = (ByteBuf) read;
    bytes += more.readableBytes();
    if (bytes > MAX_BYTES) {
      more.release();
      context.close();
    } else {
      context.fireChannelRead(more);
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object written, ChannelPromise promise) {
    boolean admitted = written instanceof ByteBuf packet && admits(packet);
    context.write(written, promise);
    if (admitted) {
      context.pipeline().remove(this);
    }
  }

  /** MQTT 3.1.1, section 3.2: a CONNACK has four bytes, and the last is 0 for yes. */
  private static boolean admits(ByteBuf packet) {
    int start = packet.readerIndex();
    return packet.readableBytes() == 4
        && packet.getUnsignedByte(start) >> 4 == MqttMessageType.CONNACK.value()
        && packet.getByte(start + 3) == 0;
  }
}
