package io.perennial.control;

import io.perennial.model.NodeId;
import java.util.function.Consumer;

/** Passes on what a roll call finds: silence to the agenda, and the gateway's state to the log. */
final class Alarms implements RollCall.Verdicts {
  private final Board board;
  private final Consumer<NodeId> silence;

  Alarms(Board board, Consumer<NodeId> silence) {
    this.board = board;
    this.silence = silence;
  }

  @Override
  public void fellSilent(NodeId node) {
    silence.accept(node);
  }

  @Override
  public void gatewaySuspected(int silent, int expected) {
    board.setGatewaySuspected(true);
    board.decide(
        Decision.Kind.GATEWAY_SUSPECTED,
        null,
        "%s of %s nodes fell silent together; suspecting the gateway and keeping the plan"
            .formatted(silent, expected));
  }

  @Override
  public void gatewayRecovered() {
    board.setGatewaySuspected(false);
    board.decide(
        Decision.Kind.GATEWAY_RECOVERED,
        null,
        "reports are arriving again; nodes that are still silent get their full time");
  }
}
