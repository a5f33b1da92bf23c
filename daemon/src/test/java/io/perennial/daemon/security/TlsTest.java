package io.perennial.daemon.security;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Authority;
import io.perennial.daemon.Authority.Issued;
import io.perennial.daemon.Eventually;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsTest {
  private static final String HOST = "broker.test";

  @TempDir Path folder;
  private Authority authority;
  private Tls client;

  @BeforeEach
  void trustOneAuthority() throws IOException {
    authority = new Authority(folder, "ours");
    client = Tls.read("--broker", authority.file(), null, null);
  }

  @Test
  void aServerMustHaveTheNameThatWasAskedFor() throws Exception {
    assertThat(shown(client, authority.issue(HOST).asServer()).getSubjectX500Principal())
        .hasToString("CN=" + HOST);
    assertThatThrownBy(() -> shown(client, authority.issue("other.test").asServer()))
        .hasMessageContaining("its certificate is not for broker.test");
  }

  @Test
  void aServerMustBeVouchedFor() throws Exception {
    Tls server = new Authority(folder, "theirs").issue(HOST).asServer();

    assertThatThrownBy(() -> shown(client, server))
        .hasMessageContainingAll("not signed by an authority in", "ca.pem", "--broker-ca");
    assertThatThrownBy(() -> shown(Tls.read("--broker", null, null, null), server))
        .hasMessageContaining("that Java trusts");
  }

  @Test
  void anExpiredCertificateIsBlamedOnItselfOrTheClock() throws Exception {
    Tls server = authority.issue(HOST, Instant.now().minus(Duration.ofDays(1))).asServer();

    assertThatThrownBy(() -> shown(client, server))
        .hasMessageContainingAll("not valid today", "clock");
  }

  @Test
  void aServersOwnClientTrustsItUnderAnyNameAndNobodyElse() throws Exception {
    Tls server = authority.issue("other.test").asServer();

    assertThat(shown(server.towardsItself(), server).getSubjectX500Principal())
        .hasToString("CN=other.test");
    assertThatThrownBy(() -> shown(server.towardsItself(), authority.issue(HOST).asServer()))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aRenewalIsTakenOnceBothOfItsFilesAreThere() throws Exception {
    Instant first = Instant.now().plus(Duration.ofDays(1)).truncatedTo(ChronoUnit.SECONDS);
    Instant second = first.plus(Duration.ofDays(90));
    Issued inUse = authority.issue(HOST, first);
    Tls server = inUse.asServer();
    Issued renewed = new Authority(folder, "next", authority).issue(HOST, second);

    replace(inUse.certificate(), text(renewed.certificate(), folder.resolve("next/ca.pem")));
    assertThat(shown(client, server).getNotAfter().toInstant()).isEqualTo(first);

    replace(inUse.key(), text(renewed.key()));
    assertThat(shown(client, server).getNotAfter().toInstant()).isEqualTo(second);
    assertThat(server.expiry()).contains(second);
  }

  @Test
  void oneFileMayHoldEverythingInAnyOrderAsAnyEditorSavesIt() throws Exception {
    Authority middle = new Authority(folder, "middle", authority);
    Issued issued = middle.issue(HOST);
    String all = "Bag Attributes\n" + text(middle.file(), issued.key(), issued.certificate());

    for (byte[] saved :
        List.of(
            all.getBytes(UTF_8),
            ("\uFEFF" + all.replace("\n", " \r\n  ")).getBytes(UTF_8),
            ("\uFEFF" + all).getBytes(UTF_16LE))) {
      Path file = Files.write(folder.resolve("all.pem"), saved);
      assertThat(shown(client, Tls.read("--http", null, file, null)).getIssuerX500Principal())
          .hasToString("CN=middle");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "genrsa -traditional -out key 2048, BEGIN RSA PRIVATE KEY",
    "ecparam -genkey -name prime256v1 -out key, BEGIN EC PARAMETERS",
    "genpkey -algorithm ed25519 -out key, BEGIN PRIVATE KEY"
  })
  void eachFormOfKeyThatOpensslWritesServes(String command, String mark) throws Exception {
    openssl(command);
    openssl("req -x509 -key key -subj /CN=" + HOST + " -outform DER -out cert");
    Path certificate = folder.resolve("cert");
    Tls server = Tls.read("--http", null, certificate, folder.resolve("key"));

    assertThat(folder.resolve("key")).content().contains(mark);
    assertThat(shown(Tls.read("--broker", certificate, null, null), server).getEncoded())
        .isEqualTo(Files.readAllBytes(certificate));
  }

  @Test
  void aKeyUnderAPassphraseIsRefusedWithTheCommandThatFreesIt() throws Exception {
    Issued issued = authority.issue(HOST);
    openssl("pkey -in ours/" + HOST + ".key -aes128 -passout pass:phrase -out locked");

    assertRefused(issued.certificate(), folder.resolve("locked"), "openssl pkey -in");
  }

  @Test
  void filesThatCannotWorkAreRefusedByFlagWithoutTheirContent() throws Exception {
    Issued issued = authority.issue(HOST);
    String key = text(issued.key());
    Path torn = Files.writeString(folder.resolve("torn"), key.substring(0, key.length() / 2));
    Path half =
        Files.writeString(folder.resolve("half"), text(issued.certificate()).substring(0, 200));

    assertRefused(issued.certificate(), authority.issue("other").key(), "does not hold the key");
    assertRefused(issued.certificate(), null, "has no private key");
    assertRefused(issued.key(), issued.certificate(), "has no certificate");
    assertRefused(issued.certificate(), torn, "is damaged");
    assertRefused(half, issued.key(), "has a damaged certificate");
    assertRefused(Files.createFile(folder.resolve("empty")), null, "has no certificate");
    assertRefused(Files.write(folder.resolve("big"), new byte[2 << 20]), null, "over 1 MiB");
    assertRefused(folder.resolve("gone"), null, "does not exist");
    assertRefused(folder, null, "cannot be read");
    assertRefused(null, issued.key(), "Give --http-cert");
    assertRefused(issued.certificate(), Path.of(key), "must be the path of a file");
  }

  private static void assertRefused(Path certificate, Path key, String complaint) {
    assertThatThrownBy(() -> Tls.read("--http", null, certificate, key))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("--http-")
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("-----");
  }

  /** Shakes hands on loopback. The name is only what the client expects: it is not looked up. */
  private static X509Certificate shown(Tls client, Tls server) throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket port =
            server.context().getServerSocketFactory().createServerSocket(0, 1, loopback);
        Socket plain = new Socket(loopback, port.getLocalPort());
        Socket accepted = port.accept()) {
      new Thread(((SSLSocket) accepted)::getSession).start();
      plain.setSoTimeout((int) Eventually.PATIENCE.toMillis());
      try (SSLSocket secure = client.secure(plain, HOST)) {
        X509Certificate shown = (X509Certificate) secure.getSession().getPeerCertificates()[0];
        plain.close();
        return shown;
      }
    }
  }

  private static String text(Path... files) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : files) {
      text.append(Files.readString(file));
    }
    return text.toString();
  }

  /** As certbot does: the name becomes a link to a new file. */
  private void replace(Path file, String text) throws IOException {
    Files.delete(file);
    Files.createSymbolicLink(file, Files.writeString(Files.createTempFile(folder, "", ""), text));
  }

  private void openssl(String arguments) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(Prerequisites.program("openssl").toString());
    builder.command().addAll(List.of(arguments.split(" ")));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }
}
