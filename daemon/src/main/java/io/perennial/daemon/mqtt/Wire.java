package io.perennial.daemon.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.daemon.wire.TopicText;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * MQTT packets over one socket, through Netty's codec. One thread reads; any may write.
 *
 * <p>Only an incoming PUBLISH and its PUBACK bypass the codec. They are nearly all of the traffic,
 * and a message's sender chooses its size and content, and a session that could not read one would
 * be sent it again on every reconnect. So a payload, which may be 256 MiB, is cut to a size that is
 * still refused as oversized, and properties are skipped unread.
 */
final class Wire implements AutoCloseable {
  static final int MAX_PAYLOAD_BYTES = ScheduleJson.MAX_BYTES + 1;

  private static final int BUFFER_BYTES = 64 * 1024;
  private static final int MAX_CONTROL_BYTES = 256 * 1024;
  private static final int MAX_LENGTH_DIGITS = 4;
  private static final int PUBACK_WITHOUT_ID = 0x4002_0000;
  private static final int RETAIN_BIT = 0b0001;
  private static final int QOS_BITS = 0b0110;

  /** What a broker sends. */
  sealed interface Packet {}

  /** A message, whose id is 0 if the broker awaits no acknowledgement. */
  record Published(Message message, int id) implements Packet {}

  /** Any other packet. */
  record Control(MqttMessage message) implements Packet {}

  private final Socket socket;
  private final boolean version5;
  private final DataInputStream in;
  private final OutputStream out;
  private final EmbeddedChannel decoder;
  private final EmbeddedChannel encoder = new EmbeddedChannel(MqttEncoder.INSTANCE);

  /** Sends the CONNECT, which also tells each half of the codec what version it speaks. */
  Wire(Socket socket, MqttConnectMessage connect) throws IOException {
    this.socket = socket;
    version5 = connect.variableHeader().version() == MqttVersion.MQTT_5.protocolLevel();
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES));
    out = new BufferedOutputStream(socket.getOutputStream(), BUFFER_BYTES);
    decoder = new EmbeddedChannel(MqttEncoder.INSTANCE, new MqttDecoder(MAX_CONTROL_BYTES));
    for (EmbeddedChannel half : List.of(decoder, encoder)) {
      half.config().setAllocator(new UnpooledByteBufAllocator(false, true));
    }
    decoder.writeOutbound(connect);
    decoder.releaseOutbound();
    write(List.of(connect));
  }

  Packet read() throws IOException {
    int header = in.readUnsignedByte();
    int length = readLength();
    return header >> 4 == MqttMessageType.PUBLISH.value()
        ? readPublished(header, length)
        : new Control(readControl(header, length));
  }

  /** Sends packets together, in as few segments as they fit. */
  synchronized void write(List<? extends MqttMessage> packets) throws IOException {
    encoder.writeOutbound(packets.toArray());
    for (ByteBuf bytes = encoder.readOutbound(); bytes != null; bytes = encoder.readOutbound()) {
      bytes.readBytes(out, bytes.readableBytes()).release();
    }
    out.flush();
  }

  /** Sends a PUBACK for each id, all in one write. */
  synchronized void acknowledge(List<Integer> ids) throws IOException {
    ByteBuffer packets = ByteBuffer.allocate(ids.size() * Integer.BYTES);
    ids.forEach(id -> packets.putInt(PUBACK_WITHOUT_ID | id));
    out.write(packets.array());
    out.flush();
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyClosed) {
      // Nothing is left to free.
    }
  }

  /** MQTT 5.0, section 3.3. */
  private Published readPublished(int header, int length) throws IOException {
    byte[] topic = take(in.readUnsignedShort());
    int left = length - Short.BYTES - topic.length;
    int id = 0;
    if ((header & QOS_BITS) != 0) {
      id = in.readUnsignedShort();
      left -= Short.BYTES;
    }
    if (version5) {
      int properties = readLength();
      in.skipNBytes(properties);
      left -= digits(properties) + properties;
    }
    if (left < 0) {
      throw notMqtt();
    }
    byte[] payload = take(Math.min(left, MAX_PAYLOAD_BYTES));
    in.skipNBytes(left - payload.length);
    String name = TopicText.readable(new String(topic, UTF_8));
    return new Published(new Message(name, payload, (header & RETAIN_BIT) != 0), id);
  }

  private MqttMessage readControl(int header, int length) throws IOException {
    if (length > MAX_CONTROL_BYTES) {
      throw notMqtt();
    }
    ByteBuf packet = Unpooled.buffer(1 + MAX_LENGTH_DIGITS + length).writeByte(header);
    for (int digit = 0, last = digits(length) - 1; digit <= last; digit++) {
      packet.writeByte(((length >> (7 * digit)) & 0x7F) | (digit < last ? 0x80 : 0));
    }
    decoder.writeInbound(packet.writeBytes(take(length)));
    MqttMessage message = decoder.readInbound();
    if (message == null || message.decoderResult().isFailure()) {
      throw notMqtt();
    }
    return message;
  }

  /** MQTT 5.0, section 1.5.5: seven bits a byte, lowest first. */
  private int readLength() throws IOException {
    int length = 0;
    for (int i = 0; i < MAX_LENGTH_DIGITS; i++) {
      byte digit = in.readByte();
      length |= (digit & 0x7F) << (7 * i);
      if (digit >= 0) {
        return length;
      }
    }
    throw notMqtt();
  }

  private static int digits(int length) {
    return length < 0x80 ? 1 : 1 + digits(length >> 7);
  }

  private byte[] take(int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }

  private static IOException notMqtt() {
    return new IOException("it does not speak MQTT");
  }
}
