package io.perennial.benchmarks;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * Publishes at QoS 1 as fast as a broker acknowledges. Its packets are encoded beforehand, so that
 * it takes next to no CPU from what is measured.
 */
final class Firehose {
  private static final int PACKETS_A_WRITE = 100;
  private static final int WRITES_UNACKNOWLEDGED = 2;

  /** The size of a CONNACK and of a PUBACK in MQTT 3.1.1. */
  private static final int ANSWER_BYTES = 4;

  private final EmbeddedChannel encoder = new EmbeddedChannel(MqttEncoder.INSTANCE);
  private final List<ByteArrayOutputStream> writes = new ArrayList<>();
  private int count;

  void load(String topic, byte[] payload) {
    if (count % PACKETS_A_WRITE == 0) {
      writes.add(new ByteArrayOutputStream());
    }
    writes
        .get(writes.size() - 1)
        .writeBytes(
            encode(
                MqttMessageBuilders.publish()
                    .topicName(topic)
                    .qos(MqttQoS.AT_LEAST_ONCE)
                    .messageId(count++ % 0xFFFF + 1)
                    .payload(Unpooled.wrappedBuffer(payload))
                    .build()));
  }

  /** Returns once the broker on a loopback port has acknowledged them all. */
  void publish(int port) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setTcpNoDelay(true);
      socket
          .getOutputStream()
          .write(encode(MqttMessageBuilders.connect().clientId("firehose").build()));
      await(socket, 1);
      int acknowledged = 0;
      for (int i = 0; i < writes.size(); i++) {
        if (i >= WRITES_UNACKNOWLEDGED) {
          await(socket, PACKETS_A_WRITE);
          acknowledged += PACKETS_A_WRITE;
        }
        writes.get(i).writeTo(socket.getOutputStream());
      }
      await(socket, count - acknowledged);
    }
  }

  private static void await(Socket socket, int answers) throws IOException {
    socket.getInputStream().skipNBytes((long) answers * ANSWER_BYTES);
  }

  private byte[] encode(MqttMessage packet) {
    encoder.writeOutbound(packet);
    ByteBuf bytes = encoder.readOutbound();
    byte[] copy = ByteBufUtil.getBytes(bytes);
    bytes.release();
    return copy;
  }
}
