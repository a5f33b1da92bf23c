package io.perennial.daemon.mqtt;

import static io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType.RECEIVE_MAXIMUM;
import static io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType.SESSION_EXPIRY_INTERVAL;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.IntegerProperty;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttPublishVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;

/** The packets that a session sends, and what the broker's answers mean. */
final class Packets {
  static final int KEEP_ALIVE_SECONDS = 20;

  /**
   * The unacknowledged messages that a broker may send. Under MQTT 3.1.1 Mosquitto allows 20, and
   * so no more than 20 to a commit, and by default drops messages once 1,000 more are waiting.
   */
  static final int RECEIVE_WINDOW = 50_000;

  /** A reason code from here up is a refusal. */
  static final int FIRST_FAILURE = 0x80;

  /** Long enough for a repair, and yet a broker forgets a data folder that was thrown away. */
  private static final Duration SESSION_EXPIRY = Duration.ofDays(30);

  private static final MqttFixedHeader PUBACK =
      new MqttFixedHeader(MqttMessageType.PUBACK, false, MqttQoS.AT_MOST_ONCE, false, 0);

  private Packets() {}

  /** With {@code persistent}, the broker keeps the subscriptions and their messages meanwhile. */
  static MqttConnectMessage connect(
      MqttVersion version, BrokerAddress address, String id, boolean persistent, Client client) {
    MqttProperties properties = new MqttProperties();
    properties.add(new IntegerProperty(RECEIVE_MAXIMUM.value(), RECEIVE_WINDOW));
    if (persistent) {
      properties.add(
          new IntegerProperty(SESSION_EXPIRY_INTERVAL.value(), (int) SESSION_EXPIRY.toSeconds()));
    }
    String password = address.password();
    MqttMessageBuilders.ConnectBuilder connect =
        MqttMessageBuilders.connect()
            .protocolVersion(version)
            .clientId(id)
            .cleanSession(!persistent)
            .keepAlive(KEEP_ALIVE_SECONDS)
            .properties(properties)
            .username(address.user())
            .password(password == null ? null : password.getBytes(UTF_8));
    Client.Will will = client.will();
    if (will != null) {
      connect
          .willFlag(true)
          .willTopic(will.topic())
          .willMessage(will.payload().getBytes(UTF_8))
          .willQoS(MqttQoS.valueOf(client.qos()))
          .willRetain(true);
    }
    return connect.build();
  }

  static MqttMessage subscribe(int id, Collection<String> filters, int qos) {
    MqttMessageBuilders.SubscribeBuilder subscribe = MqttMessageBuilders.subscribe().messageId(id);
    filters.forEach(filter -> subscribe.addSubscription(MqttQoS.valueOf(qos), filter));
    return subscribe.build();
  }

  static MqttMessage unsubscribe(int id, Collection<String> filters) {
    MqttMessageBuilders.UnsubscribeBuilder unsubscribe =
        MqttMessageBuilders.unsubscribe().messageId(id);
    filters.forEach(unsubscribe::addTopicFilter);
    return unsubscribe.build();
  }

  static MqttMessage publish(int id, Message message, int qos) {
    return new MqttPublishMessage(
        new MqttFixedHeader(
            MqttMessageType.PUBLISH, false, MqttQoS.valueOf(qos), message.retained(), 0),
        new MqttPublishVariableHeader(message.topic(), id),
        Unpooled.wrappedBuffer(message.payload()));
  }

  static MqttMessage acknowledge(int id) {
    return new MqttMessage(PUBACK, MqttMessageIdVariableHeader.from(id));
  }

  /** A limit that an MQTT 5 broker has stated. */
  static int limit(MqttConnAckMessage answer, MqttPropertyType type, int otherwise) {
    return answer.variableHeader().properties().getProperty(type.value())
            instanceof IntegerProperty stated
        ? stated.value()
        : otherwise;
  }

  /** Whether the broker has understood the CONNECT, so that an older version would not help. */
  static boolean isFinal(MqttConnectReturnCode code) {
    return code == MqttConnectReturnCode.CONNECTION_ACCEPTED
        || switch (code) {
          case CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD,
              CONNECTION_REFUSED_NOT_AUTHORIZED_5,
              CONNECTION_REFUSED_BANNED,
              CONNECTION_REFUSED_SERVER_UNAVAILABLE_5,
              CONNECTION_REFUSED_SERVER_BUSY,
              CONNECTION_REFUSED_CONNECTION_RATE_EXCEEDED ->
              true;
          default -> false;
        };
  }

  static String explain(MqttConnectReturnCode refusal) {
    return switch (refusal) {
      case CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD,
          CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD ->
          "Bad user name or password";
      case CONNECTION_REFUSED_NOT_AUTHORIZED, CONNECTION_REFUSED_NOT_AUTHORIZED_5 ->
          "Not authorized to connect";
      default ->
          "it refused to connect: "
              + refusal
                  .name()
                  .replaceAll("^CONNECTION_REFUSED_|_5$", "")
                  .replace('_', ' ')
                  .toLowerCase(Locale.ROOT);
    };
  }
}
