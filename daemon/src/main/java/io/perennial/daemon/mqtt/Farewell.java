package io.perennial.daemon.mqtt;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.util.ReferenceCountUtil;

/**
 * Drops what a client sends the embedded broker after its DISCONNECT. Given an acknowledgement
 * then, Moquette frees the message twice, under a publisher that may still be waiting on it.
 */
final class Farewell extends ChannelInboundHandlerAdapter {
  private boolean said;

  static void join(ChannelHandlerContext context) {
    context.pipeline().addAfter("decoder", "farewell", new Farewell());
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object read) {
    if (said) {
      ReferenceCountUtil.release(read);
      return;
    }
    // A packet that could not be decoded has no header.
    MqttFixedHeader header = ((MqttMessage) read).fixedHeader();
    said = header != null && header.messageType() == MqttMessageType.DISCONNECT;
    context.fireChannelRead(read);
  }
}
