package io.perennial.daemon.security;

/** Who may use the daemon's two ports. */
public record Access(HttpAccess http, MqttAccess mqtt) {
  /** Any program on this machine, and nobody else. */
  public static final Access LOCAL = new Access(HttpAccess.LOCAL, MqttAccess.LOCAL);
}
