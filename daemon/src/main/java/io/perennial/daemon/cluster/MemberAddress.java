package io.perennial.daemon.cluster;

import io.perennial.daemon.Refusal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pekko.actor.Address;

/**
 * Where a member's peers reach it. Members know each other by this text, so one member has one
 * spelling: a name and its number are two members.
 *
 * @param host in lower case, with brackets round an IPv6 address
 */
public record MemberAddress(String host, int port) {
  public static final int DEFAULT_PORT = 7355;

  /** The name of every member's actor system. */
  static final String SYSTEM = "perennial-cluster";

  private static final int MAX_PORT = 65_535;
  private static final Pattern FORM =
      Pattern.compile("([a-z0-9][a-z0-9._-]{0,252}|\\[[0-9a-f:.]{2,45}])(?::(\\d{1,5}))?");

  /**
   * Reads {@code HOST} or {@code HOST:PORT}.
   *
   * @param flag what to call it in a complaint
   * @throws Refusal if it is neither
   */
  public static MemberAddress parse(String flag, String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (parts.matches()) {
      int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
      if (port >= 1 && port <= MAX_PORT) {
        return new MemberAddress(parts.group(1), port);
      }
    }
    throw Refusal.badInput(
        "%s has \"%.300s\" but needs a host, and perhaps a port from 1 to %d, such as east.example.org:%d or [fd00::1]."
            .formatted(flag, text, MAX_PORT, DEFAULT_PORT));
  }

  static MemberAddress of(Address address) {
    return new MemberAddress(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  Address toPekko() {
    return new Address("pekko", SYSTEM, host, port);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
