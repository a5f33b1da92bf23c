package io.perennial.daemon.security;

/** Why a client was turned away. */
public enum Denial {
  /** A token that is not one of the daemon's. None at all is how a browser starts, so not this. */
  WRONG_TOKEN,
  /** A write with the token for reading. */
  READ_ONLY,
  /** A request that another web page made. */
  ORIGIN,
  /** A request for a name that is not the daemon's. */
  HOST,
  RATE,
  /** A wrong user or password at the embedded broker. */
  MQTT_LOGIN;

  /** Hears of each one. It never learns what the client offered as a secret. */
  @FunctionalInterface
  public interface Listener {
    void denied(Denial reason, String sentence);
  }
}
