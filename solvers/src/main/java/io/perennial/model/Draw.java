package io.perennial.model;

/**
 * Where a node's power goes.
 *
 * @param receiveWatts attempts by its children, lost ones included
 * @param listenWatts slots in which its children had nothing to send
 */
public record Draw(
    double idleWatts,
    double senseWatts,
    double sendWatts,
    double receiveWatts,
    double listenWatts) {
  public double watts() {
    return idleWatts + senseWatts + sendWatts + receiveWatts + listenWatts;
  }

  /** The part that a plan decides. */
  public double workWatts() {
    return senseWatts + sendWatts + receiveWatts + listenWatts;
  }
}
