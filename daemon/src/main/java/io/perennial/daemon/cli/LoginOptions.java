package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.security.Secret;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that log in to a broker. No message ever quotes the password. */
final class LoginOptions {
  @Option(names = "--broker-user", paramLabel = "NAME", description = "The user at --broker.")
  private @Nullable String user;

  @Option(
      names = "--broker-password-file",
      paramLabel = "FILE",
      description = "A file whose one line is that user's password or API key.")
  private @Nullable Path file;

  @Option(
      names = "--broker-password",
      paramLabel = "TEXT",
      description = "The password itself. A flag shows in the process list: use its variable.")
  private @Nullable String password;

  @Option(
      names = "--broker-ca",
      paramLabel = "FILE",
      description = "The authorities to trust at mqtts://, as PEM. Default: those of Java.")
  private @Nullable Path authorities;

  @Option(
      names = "--broker-cert",
      paramLabel = "FILE",
      description = "A client certificate to show that broker, as PEM.")
  private @Nullable Path certificate;

  @Option(
      names = "--broker-key",
      paramLabel = "FILE",
      description = "Its private key, unless that is in the same file.")
  private @Nullable Path key;

  /** The broker at a URL, with this login. */
  BrokerAddress at(String url, List<String> warnings) {
    BrokerAddress address =
        BrokerAddress.parse(url)
            .withLogin(user, Secret.given("--broker-password", password, file))
            .withCertificates(authorities, certificate, key);
    if (address.exposesPassword()) {
      warnings.add(
          "The password for %s crosses the network unencrypted. Use mqtts://.".formatted(address));
    }
    return address;
  }

  /** Refuses these flags where there is no broker for them. */
  void requireNone() {
    if (Stream.of(user, file, password, authorities, certificate, key).anyMatch(Objects::nonNull)) {
      throw Refusal.badInput(
          "A login for another broker is given. Name that broker with --broker, or give the"
              + " embedded one a login with --mqtt-user.");
    }
  }
}
