package io.perennial.daemon.mqtt;

/** Takes a connection's messages, in order, on a thread of its own. It may block or publish. */
@FunctionalInterface
public interface Receiver {
  void receive(Message message);
}
