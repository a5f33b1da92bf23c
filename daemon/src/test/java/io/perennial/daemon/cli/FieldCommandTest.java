package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @ValueSource(strings = {"0", "-5", "NaN", "Infinity", "2000000"})
  void anImpossibleSpeedIsRefused(String speed) {
    assertThat(field("no-such.yaml", "--broker", "127.0.0.1:0", "--speed=" + speed)).isEqualTo(2);
    assertThat(err.toString()).startsWith("--speed is " + speed + " but must be").hasLineCount(1);
  }

  @Test
  void theBrokerMustBeNamed() {
    assertThat(field("no-such.yaml")).isEqualTo(2);
    assertThat(err.toString()).contains("--broker");
  }

  @Test
  void aMissingFileIsOneLine() throws IOException {
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(field("no-such.yaml", "--broker", "localhost:" + broker.getLocalPort()))
          .isEqualTo(2);
    }
    assertThat(err.toString()).contains("no-such.yaml").hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }

  private int field(String... args) {
    String[] line = Stream.concat(Stream.of("field"), Stream.of(args)).toArray(String[]::new);
    return Main.execute(new PrintWriter(out), new PrintWriter(err), Map.of(), line);
  }
}
