package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Authority;
import io.perennial.daemon.Authority.Issued;
import io.perennial.daemon.Guarded;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.security.Access;
import io.perennial.daemon.security.Secret;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Mosquitto with the shipped TLS configuration and access rules, moved to loopback. */
class MosquittoTlsTest {
  private static final String PASSWORD = "s3cret";

  @TempDir static Path folder;
  private static Authority authority;
  private static Mosquitto mosquitto;
  private static int passwordPort;
  private static int certificatePort;

  @BeforeAll
  static void start() throws Exception {
    authority = new Authority(folder, "certs");
    Issued own = authority.issue("127.0.0.1");
    Files.move(own.certificate(), folder.resolve("certs/broker.pem"));
    Files.move(own.key(), folder.resolve("certs/broker.key"));
    Path shipped = Prerequisites.ROOT.resolve("config");
    Files.copy(shipped.resolve("mosquitto.acl"), folder.resolve("mosquitto.acl"));
    writePasswords("perennial", "north", "viewer");

    // The second is never started: it only holds a free port until the first takes it.
    try (Mosquitto spare = new Mosquitto(folder)) {
      mosquitto = new Mosquitto(folder);
      passwordPort = port(mosquitto);
      certificatePort = port(spare);
    }
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        Files.readString(shipped.resolve("mosquitto-tls.conf"))
                .replace("/etc/mosquitto", folder.toString())
                .replace("listener 8883", "listener " + passwordPort + " 127.0.0.1")
                .replace("listener 8884", "listener " + certificatePort + " 127.0.0.1")
            // Started by root, Mosquitto would become a user who cannot read this folder.
            + "user %s\n".formatted(System.getProperty("user.name")));
    mosquitto.start();
  }

  @AfterAll
  static void stop() throws IOException {
    if (mosquitto != null) {
      mosquitto.close();
    }
  }

  @Test
  void aDaemonWithACertificateControlsAGatewayWithAPassword() throws Exception {
    BrokerAddress broker = byCertificate(authority.issue("perennial"));
    try (Daemon daemon = Guarded.start(Access.LOCAL, broker);
        Listener gateway = new Listener(byPassword("north", PASSWORD), "perennial/v1/north/#")) {
      eventually(
          () ->
              assertThat(gateway.latest())
                  .containsKeys("perennial/v1/north/status", "perennial/v1/north/a/schedule"));

      gateway.publish("perennial/v1/north/a/report", "{\"energy_j\": 876.5}");

      Web web = new Web(daemon.url());
      eventually(() -> assertThat(web.get("/api/v1/sites/north/nodes").body()).contains("876."));
    }
  }

  @Test
  void aGatewayWritesNoScheduleAndKeepsToItsOwnSite() throws Exception {
    String all = "perennial/v1/+/x/+";
    try (Listener viewer = new Listener(byPassword("viewer", PASSWORD), all);
        Listener daemon = new Listener(byPassword("perennial", PASSWORD), all);
        Listener south = new Listener(byCertificate(authority.issue("south")), all)) {
      south.publish("perennial/v1/south/x/schedule", "not its topic");
      south.publish("perennial/v1/east/x/report", "not its site");
      south.publish("perennial/v1/south/x/report", "its own");
      eventually(() -> assertThat(viewer.payloads()).containsExactly("its own"));

      daemon.publish("perennial/v1/east/x/schedule", "another's");
      daemon.publish("perennial/v1/south/x/schedule", "its own");
      eventually(() -> assertThat(south.payloads()).containsExactly("its own"));
    }
  }

  @Test
  void theBrokerLetsNobodyElseIn() throws Exception {
    Issued foreign = new Authority(folder, "foreign").issue("perennial");

    assertRefused(byPassword("north", "wrong"), "Not authorized");
    assertRefused(trusting("127.0.0.1:" + passwordPort, null), "Not authorized");
    assertRefused(trusting("127.0.0.1:" + certificatePort, null), "--broker-cert");
    assertRefused(byCertificate(foreign), "--broker-cert");
    assertRefused(BrokerAddress.parse("127.0.0.1:" + passwordPort), "mqtts://");
  }

  @Test
  void theDaemonRefusesABrokerWhoseCertificateHasAnotherName() {
    assertRefused(
        trusting("localhost:" + passwordPort, null), "its certificate is not for localhost");
  }

  private static void assertRefused(BrokerAddress address, String reason) {
    assertThatThrownBy(() -> Knock.at(address))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(reason);
  }

  private static BrokerAddress byPassword(String user, String password) {
    return trusting("127.0.0.1:" + passwordPort, null).withLogin(user, new Secret(password));
  }

  private static BrokerAddress byCertificate(Issued own) {
    return trusting("127.0.0.1:" + certificatePort, own);
  }

  private static BrokerAddress trusting(String hostAndPort, Issued own) {
    return BrokerAddress.parse("mqtts://" + hostAndPort)
        .withCertificates(
            authority.file(),
            own == null ? null : own.certificate(),
            own == null ? null : own.key());
  }

  private static void writePasswords(String... users) throws Exception {
    Path file = folder.resolve("passwords");
    Files.write(file, List.of(users).stream().map(user -> user + ":" + PASSWORD).toList());
    String tool = Prerequisites.program("mosquitto_passwd").toString();
    assertThat(new ProcessBuilder(tool, "-U", file.toString()).start().waitFor()).isZero();
  }

  private static int port(Mosquitto broker) {
    return URI.create(broker.address().toString()).getPort();
  }
}
