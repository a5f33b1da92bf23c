package io.perennial.daemon.security;

import io.perennial.daemon.Refusal;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.slf4j.LoggerFactory;

/** The rule for both ports: beyond loopback, credentials are a must and TLS is urged. */
public final class Exposure {
  private Exposure() {}

  /**
   * The address for HTTP to bind.
   *
   * @throws Refusal if it is unknown, or would be open to anyone
   */
  public static InetAddress ofHttp(String host, HttpAccess access) {
    String remedy =
        "Give it a token with --http-token-file or PERENNIAL_HTTP_TOKEN. " + Secret.HOW_TO_MAKE;
    return check("--http", host, access.asksForToken(), access.tls() != null, remedy);
  }

  /** As {@link #ofHttp}, for the embedded broker. */
  public static InetAddress ofMqtt(MqttAccess access) {
    String remedy = "Give it a login with --mqtt-user and --mqtt-password-file.";
    return check("--mqtt", access.host(), access.asksForLogin(), access.tls() != null, remedy);
  }

  /** The address that is judged is the one that is bound, so no second look-up can differ. */
  @SuppressWarnings("AddressSelection")
  private static InetAddress check(
      String flags, String host, boolean locked, boolean encrypted, String remedy) {
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw Refusal.badInput(
          "%s-host is %s, which is no known name or address.".formatted(flags, host));
    }
    if (address.isLoopbackAddress()) {
      return address;
    }
    if (!locked) {
      throw Refusal.badInput(
          "%s-host is %s, where other machines could steer the sites. %s"
              .formatted(flags, host, remedy));
    }
    if (!encrypted) {
      LoggerFactory.getLogger(Exposure.class)
          .warn(
              "{}-host is {} without TLS, so credentials cross the network unencrypted. Give"
                  + " {}-cert, unless a proxy or a tunnel encrypts them.",
              flags,
              host,
              flags);
    }
    return address;
  }
}
