package io.perennial.daemon.security;

import io.perennial.daemon.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Where the embedded broker listens, and who may use it.
 *
 * @param user absent, with the password, if anyone may
 * @param tls absent for plain TCP
 */
public record MqttAccess(
    String host, @Nullable String user, @Nullable Secret password, @Nullable Tls tls) {
  public static final MqttAccess LOCAL = new MqttAccess("127.0.0.1", null, null, null);

  public MqttAccess {
    if (user != null && password == null) {
      throw Refusal.badInput("--mqtt-user has no password. Give --mqtt-password-file.");
    }
    if (password != null) {
      if (user == null || user.isBlank()) {
        throw Refusal.badInput("The embedded broker has a password but no user. Give --mqtt-user.");
      }
      password.requireLong("--mqtt-password");
    }
  }

  public boolean asksForLogin() {
    return password != null;
  }

  public boolean admits(@Nullable String name, byte @Nullable [] offered) {
    return password == null
        || (offered != null && password.matches(offered) && name != null && name.equals(user));
  }
}
