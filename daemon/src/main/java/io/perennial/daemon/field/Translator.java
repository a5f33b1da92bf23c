package io.perennial.daemon.field;

import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.mqtt.Message;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.EventJson;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.daemon.wire.StatusJson;
import io.perennial.daemon.wire.StreamJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.daemon.wire.TransferJson;
import io.perennial.model.Event;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import io.perennial.simulator.Field;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Translates between a field and its site's topics. It is for the field's own thread. */
final class Translator {
  private static final Logger LOG = LoggerFactory.getLogger(Translator.class);

  private final String site;
  private final Connection connection;

  /** The broker sends the field's own events back, and they must not happen twice. */
  private final Set<Event> awaitingEcho = new HashSet<>();

  private long transfers;

  Translator(String site, Connection connection) {
    this.site = site;
    this.connection = connection;
  }

  static Client client(String site) {
    return Client.of(
        "perennial-field",
        Topic.filter(site, Topic.Kind.SCHEDULE),
        Topic.filter(site, Topic.Kind.TRANSFER),
        Topic.filter(site, Topic.Kind.EVENT),
        Topic.status(site));
  }

  /** What the connection has no room for is lost, as it would be at a real gateway. */
  void publish(Uplink uplink) {
    if (uplink instanceof Report report) {
      connection.publish(topic(report, Topic.Kind.REPORT), ReportJson.encode(report));
    } else if (uplink instanceof Event event) {
      awaitingEcho.add(event);
      connection.publish(topic(event, Topic.Kind.EVENT), EventJson.encode(event));
    }
  }

  /** Only schedules count when the broker replays them: old news must not happen again. */
  void apply(Message message, Field field) {
    byte[] payload = message.payload();
    if (payload.length == 0) {
      return; // Somebody cleared a retained message.
    }
    if (message.topic().equals(Topic.status(site))) {
      if (!message.retained() && valid(StatusJson.decode(payload), message).orElse(false)) {
        field.callRoll();
      }
      return;
    }
    Topic topic = valid(Topic.parse(message.topic()), message).orElse(null);
    if (topic == null) {
      return;
    }
    if (topic.kind() == Topic.Kind.SCHEDULE) {
      valid(ScheduleJson.decode(payload), message)
          .ifPresent(schedule -> field.receive(topic.node(), schedule, payload.length));
    } else if (!message.retained() && topic.kind() == Topic.Kind.TRANSFER) {
      if (!StreamJson.isReply(payload)) {
        transfers++;
        valid(TransferJson.decode(topic.node(), payload), message)
            .ifPresent(transfer -> field.receive(transfer, payload.length));
      }
    } else if (!message.retained()) {
      valid(EventJson.decode(topic.node(), payload), message)
          .filter(event -> !awaitingEcho.remove(event))
          .ifPresent(field::enact);
    }
  }

  /** How many answers to bursts have come. */
  long transfers() {
    return transfers;
  }

  private String topic(Uplink uplink, Topic.Kind kind) {
    return new Topic(site, uplink.node(), kind).name();
  }

  private static <T> Optional<T> valid(Decoded<T> decoded, Message message) {
    if (decoded instanceof Decoded.Rejected<T> rejected) {
      LOG.warn("The field ignored a message on {}. {}", message.topic(), rejected.detail());
    }
    return decoded instanceof Decoded.Valid<T> valid
        ? Optional.of(valid.value())
        : Optional.empty();
  }
}
