package io.perennial.daemon.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.security.Loopback;
import io.perennial.daemon.security.Secret;
import io.perennial.daemon.security.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a broker listens, and how to be let in. Its text never shows the login. */
public final class BrokerAddress {
  private static final int DEFAULT_PORT = 1883;
  private static final int DEFAULT_TLS_PORT = 8883;
  private static final int MAX_PORT = 65_535;

  /** {@link java.net.URI} will not do: it refuses underscores, which container names have. */
  private static final Pattern URL =
      Pattern.compile(
          "(?:(?<scheme>[A-Za-z][A-Za-z0-9+.-]*)://)?"
              + "(?:(?<user>[^:]*)(?::(?<password>.*))?@)?"
              + "(?<host>[\\w.-]+|\\[[0-9A-Fa-f:.]+])(?::(?<port>\\d{1,5}))?(?<path>/[^@]*)?");

  private final String host;
  private final int port;
  private final @Nullable String user;
  private final @Nullable Secret password;
  private final @Nullable Tls tls;

  BrokerAddress(
      String host, int port, @Nullable String user, @Nullable Secret password, @Nullable Tls tls) {
    this.tls = tls;
    this.host = host;
    this.port = port;
    this.user = user;
    this.password = password;
  }

  /**
   * Reads {@code host:port}, alone or after {@code tcp://} or {@code mqtt://}. After {@code
   * mqtts://}, {@code ssl://} or {@code tls://} it means TLS, with the authorities that Java
   * trusts.
   *
   * @throws Refusal for anything else, without quoting it: any part of a garbled URL may be a
   *     secret
   */
  public static BrokerAddress parse(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      throw refuse("is not a host and a port");
    }
    String scheme =
        Objects.requireNonNullElse(parts.group("scheme"), "tcp").toLowerCase(Locale.ROOT);
    boolean secure = scheme.matches("mqtts|ssl|tls");
    if (!secure && !scheme.matches("tcp|mqtt")) {
      throw refuse("starts with " + scheme + "://, but only MQTT over TCP or TLS is supported");
    }
    if (parts.group("path") != null && !parts.group("path").equals("/")) {
      throw refuse("has a path, which MQTT does not use");
    }
    int usual = secure ? DEFAULT_TLS_PORT : DEFAULT_PORT;
    int port = parts.group("port") == null ? usual : Integer.parseInt(parts.group("port"));
    if (port < 1 || port > MAX_PORT) {
      throw refuse("has a port outside 1 to " + MAX_PORT);
    }
    String password = decode(parts.group("password"));
    return new BrokerAddress(
        parts.group("host"),
        port,
        decode(parts.group("user")),
        password == null ? null : new Secret(password),
        secure ? Tls.read("--broker", null, null, null) : null);
  }

  /**
   * The same broker, with whatever is given in place of the URL's own login.
   *
   * @throws Refusal if that leaves a password without a user, which MQTT 3.1.1 cannot send
   */
  public BrokerAddress withLogin(@Nullable String otherUser, @Nullable Secret otherPassword) {
    String name = otherUser == null ? user : otherUser;
    if (name == null && otherPassword != null) {
      throw Refusal.badInput("The broker has a password but no user. Give --broker-user.");
    }
    return new BrokerAddress(
        host, port, name, otherPassword == null ? password : otherPassword, tls);
  }

  /**
   * The same broker, checked against other authorities, or shown a client certificate.
   *
   * @throws Refusal if a file cannot be used, or if the URL does not ask for TLS
   */
  public BrokerAddress withCertificates(
      @Nullable Path authorities, @Nullable Path certificate, @Nullable Path key) {
    if (authorities == null && certificate == null && key == null) {
      return this;
    }
    if (tls == null) {
      throw Refusal.badInput(
          "A certificate is given for the broker, but %s has no TLS. Start its URL with mqtts://."
              .formatted(this));
    }
    return new BrokerAddress(
        host, port, user, password, Tls.read("--broker", authorities, certificate, key));
  }

  /** Absent for plain TCP. */
  public @Nullable Tls tls() {
    return tls;
  }

  /** Whether a password would leave this machine unencrypted. No name is looked up. */
  public boolean exposesPassword() {
    return password != null && tls == null && !Loopback.isNamedBy(host);
  }

  /**
   * A connected socket with no read time-out. With TLS, the broker has proved who it is.
   *
   * @param patience for connecting, and again for each step of the handshake
   */
  @SuppressWarnings("AddressSelection") // Each attempt looks the name up afresh.
  Socket connect(Duration patience) throws IOException {
    int millis = Math.toIntExact(patience.toMillis());
    Socket plain = new Socket();
    try {
      // Otherwise a small message can wait 40 ms for the acknowledgement of the one before it.
      plain.setTcpNoDelay(true);
      plain.connect(new InetSocketAddress(host, port), millis);
      if (tls == null) {
        return plain;
      }
      // Without a limit, closing a TLS socket waits for ever behind a write that is stuck.
      plain.setSoLinger(true, 1);
      plain.setSoTimeout(millis);
      Socket secure = tls.secure(plain, host.replaceAll("[\\[\\]]", ""));
      secure.setSoTimeout(0);
      return secure;
    } catch (IOException | RuntimeException e) {
      plain.close();
      throw e;
    }
  }

  @Nullable String user() {
    return user;
  }

  @Nullable String password() {
    return password == null ? null : password.reveal();
  }

  /** The URL without its login. */
  @Override
  public String toString() {
    return (tls == null ? "tcp://" : "mqtts://") + host + ":" + port;
  }

  private static @Nullable String decode(@Nullable String part) {
    try {
      return part == null ? null : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw refuse("has a % in its login that is not written as %25");
    }
  }

  private static Refusal refuse(String fault) {
    return Refusal.badInput(
        "The broker's URL " + fault + ". Give tcp://host:1883, or mqtts://host:8883 for TLS.");
  }
}
