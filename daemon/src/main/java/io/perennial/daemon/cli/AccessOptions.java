package io.perennial.daemon.cli;

import io.perennial.daemon.security.Access;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.MqttAccess;
import io.perennial.daemon.security.Secret;
import io.perennial.daemon.security.Tls;
import io.perennial.daemon.security.WebOrigin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say who may use the daemon's own ports. */
final class AccessOptions {
  @Option(
      names = "--http-token-file",
      paramLabel = "FILE",
      description = "A file whose one line is the token that HTTP then asks for.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--http-token",
      paramLabel = "TEXT",
      description = "The token itself. A flag shows in the process list: use its variable.")
  private @Nullable String token;

  @Option(
      names = "--http-read-token-file",
      paramLabel = "FILE",
      description = "A second token, which may only read: for Prometheus and viewers.")
  private @Nullable Path readTokenFile;

  @Option(
      names = "--http-read-token",
      paramLabel = "TEXT",
      description = "That token itself, for its variable.")
  private @Nullable String readToken;

  @Option(
      names = "--http-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this certificate chain, as PEM.")
  private @Nullable Path httpCertificate;

  @Option(
      names = "--http-key",
      paramLabel = "FILE",
      description = "Its private key, unless that is in the same file.")
  private @Nullable Path httpKey;

  @Option(
      names = "--http-origin",
      paramLabel = "URL",
      split = ",",
      description = "Where browsers see the page, if a proxy or a name stands before it.")
  private List<String> origins = new ArrayList<>();

  @Option(
      names = "--http-rate",
      paramLabel = "N",
      description = "Requests a second for each client; 0 is no limit. Default: 100 with a token.")
  private @Nullable Integer rate;

  @Option(
      names = "--mqtt-host",
      paramLabel = "ADDRESS",
      description =
          "Where the embedded broker listens. Beyond loopback it needs a login. Default: 127.0.0.1.")
  private @Nullable String mqttHost;

  @Option(
      names = "--mqtt-user",
      paramLabel = "NAME",
      description = "The user that the embedded broker then asks for.")
  private @Nullable String user;

  @Option(
      names = "--mqtt-password-file",
      paramLabel = "FILE",
      description = "A file whose one line is that user's password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--mqtt-password",
      paramLabel = "TEXT",
      description = "That password itself, for its variable.")
  private @Nullable String password;

  @Option(
      names = "--mqtt-cert",
      paramLabel = "FILE",
      description = "The embedded broker speaks only TLS, with this certificate chain, as PEM.")
  private @Nullable Path mqttCertificate;

  @Option(
      names = "--mqtt-key",
      paramLabel = "FILE",
      description = "Its private key, unless that is in the same file.")
  private @Nullable Path mqttKey;

  /** Reads the files that the flags name. */
  Access read(boolean embedsBroker, List<String> warnings) {
    HttpAccess http = http();
    if (!origins.isEmpty() && !http.asksForToken()) {
      warnings.add(
          "--http-origin is given but no token, so whoever passes the proxy can steer the sites.");
    }
    if (embedsBroker) {
      return new Access(http, mqtt());
    }
    if (Stream.of(mqttHost, user, passwordFile, password, mqttCertificate, mqttKey)
        .anyMatch(Objects::nonNull)) {
      warnings.add(
          "The --mqtt-* flags have no effect, because --broker is given. To log in there, use"
              + " --broker-user.");
    }
    return new Access(http, MqttAccess.LOCAL);
  }

  private HttpAccess http() {
    Secret writer = Secret.given("--http-token", token, tokenFile);
    Secret reader = Secret.given("--http-read-token", readToken, readTokenFile);
    int usual = writer == null && reader == null ? 0 : HttpAccess.DEFAULT_REQUESTS_PER_SECOND;
    return new HttpAccess(
        writer,
        reader,
        tls("--http", httpCertificate, httpKey),
        origins.stream().map(WebOrigin::given).toList(),
        Objects.requireNonNullElse(rate, usual));
  }

  private MqttAccess mqtt() {
    return new MqttAccess(
        Objects.requireNonNullElse(mqttHost, MqttAccess.LOCAL.host()),
        user,
        Secret.given("--mqtt-password", password, passwordFile),
        tls("--mqtt", mqttCertificate, mqttKey));
  }

  private static @Nullable Tls tls(String flags, @Nullable Path certificate, @Nullable Path key) {
    return certificate == null && key == null ? null : Tls.read(flags, null, certificate, key);
  }
}
