package io.perennial.model;

/** What a node is told when it has asked to send more than its routine traffic. */
public sealed interface Reply permits Transfer, StreamReply {
  NodeId source();
}
