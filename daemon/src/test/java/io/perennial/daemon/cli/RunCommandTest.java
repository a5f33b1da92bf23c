package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A daemon that starts by mistake would run for ever, hence the time-out. */
@Timeout(90)
class RunCommandTest {
  static final String SITE =
      """
      version: 1
      site: pair
      cycle: {period_s: 30}
      radio: {kind: per-packet, tx_j: 1.6e-4, rx_j: 1e-4}
      nodes: [{id: gw, role: sink}, {id: a, capacity_j: 1000}]
      links: [{from: a, to: gw, delivery: 0.9}]
      """;

  private String site;

  @BeforeEach
  void writeSite(@TempDir Path folder) throws IOException {
    site = Files.writeString(folder.resolve("site.yaml"), SITE).toString();
  }

  @Test
  void aMissingFileIsNamedInOneLine() {
    assertThat(refusal(2, site + ".gone", "--mqtt-port=0", "--http-port=0"))
        .hasLineCount(1)
        .contains("site.yaml.gone");
  }

  @ParameterizedTest
  @CsvSource({
    "--broker-password=s3cret, Name that broker with --broker",
    "--broker=URL --broker-password=s3cret, Give --broker-user",
    "--broker=URL --broker-password=s3cret --broker-password-file=key, Keep one",
    "--broker=URL --broker-user=u --broker-password-file=no-such-key, no-such-key"
  })
  void aLoginThatCannotWorkIsRefusedWithoutItsPassword(String flags, String complaint)
      throws IOException {
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String[] words = flags.replace("URL", "127.0.0.1:" + broker.getLocalPort()).split(" ");
      assertThat(
              refusal(2, Stream.concat(Stream.of(site), Stream.of(words)).toArray(String[]::new)))
          .contains(complaint)
          .doesNotContain("s3cret");
    }
  }

  @Test
  void twoSitesCannotShareAName() {
    assertThat(refusal(2, site, site, "--mqtt-port=0", "--http-port=0"))
        .hasLineCount(1)
        .contains("both describe the site pair");
  }

  @ParameterizedTest
  @CsvSource({"--http-port, --mqtt-port", "--mqtt-port, --http-port"})
  void aPortInUseIsNamedInOneLineWithTheFlagThatMovesIt(String flag, String other)
      throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(refusal(1, site, flag + "=" + taken.getLocalPort(), other + "=0"))
          .hasLineCount(1)
          .contains("127.0.0.1:" + taken.getLocalPort(), flag);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--http-port=65536, --http-port is 65536",
    "--clock=sundial, is not one of wall",
    "--broker=tcp://, not a host"
  })
  void aBadFlagIsExplained(String flag, String explanation) {
    String http = flag.startsWith("--http-port") ? "--advise" : "--http-port=0";
    assertThat(refusal(2, site, flag, http, "--mqtt-port=0")).contains(explanation);
  }

  private static String refusal(int status, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] line = Stream.concat(Stream.of("run"), Stream.of(args)).toArray(String[]::new);
    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(err), Map.of(), line))
        .as("%s", err)
        .isEqualTo(status);
    assertThat(out.toString()).isEmpty();
    return err.toString();
  }
}
