package io.perennial.daemon.run;

import io.perennial.agents.SchedulePort;
import io.perennial.agents.TransferPort;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.daemon.wire.StatusJson;
import io.perennial.daemon.wire.StreamJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.daemon.wire.TransferJson;
import io.perennial.model.NodeId;
import io.perennial.model.Reply;
import io.perennial.model.Schedule;
import io.perennial.model.StreamReply;
import io.perennial.model.Transfer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a site's schedules and replies on its MQTT connection. */
final class Publisher implements SchedulePort, TransferPort {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

  private final Connection connection;

  Publisher(Connection connection) {
    this.connection = connection;
  }

  /** The connection's will takes it back. */
  void sayOnline(String site) {
    connection.retain(Topic.status(site), StatusJson.encode(true));
  }

  @Override
  public void publish(String site, NodeId node, Schedule schedule) {
    connection.retain(
        new Topic(site, node, Topic.Kind.SCHEDULE).name(), ScheduleJson.encode(schedule));
  }

  @Override
  public void withdraw(String site, NodeId node) {
    connection.retain(new Topic(site, node, Topic.Kind.SCHEDULE).name(), new byte[0]);
  }

  @Override
  public void publish(String site, Reply reply) {
    NodeId source = reply.source();
    byte[] payload =
        reply instanceof Transfer transfer
            ? TransferJson.encode(transfer)
            : StreamJson.encode((StreamReply) reply);
    String topic = new Topic(site, source, Topic.Kind.TRANSFER).name();
    if (!connection.publish(topic, payload)) {
      LOG.warn("{}: could not queue the transfer for {}. It must ask again.", site, source);
    }
  }
}
