package io.perennial.daemon.demo;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Eventually;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import io.perennial.daemon.mqtt.BrokerAddress;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged demo, as a newcomer meets it, started far from the checkout. */
class DemoSlowIT {
  @TempDir Path elsewhere;
  @TempDir Path logs;

  @Test
  void tellsItsStoryKeepsItsPromisesAndStopsCleanly() throws Exception {
    Process demo = start();
    try {
      eventually(() -> assertThat(said()).contains("leaving", "came back"));
      String relay = find("(relay-\\d), the busiest relay");
      assertThat(said())
          .containsSubsequence(
              "bridge with 70 nodes",
              "daemon Plan 1: a sample every 30 s",
              "bridge " + relay + ", the busiest relay, breaks down",
              "daemon A report is overdue from " + relay,
              relay + " fell silent");
      assertThat(said()).containsSubsequence(relay + " is repaired", relay + " came back");
      assertThat(said())
          .containsSubsequence(
              "An overweight lorry",
              "may send 2,223 packets",
              "All of those packets have arrived",
              "A dull day ends",
              "Sampling slows",
              "68 of 68 nodes")
          .doesNotContain("runs flat");
      // On a busy machine it is said twice: of a patch, and of the full plan.
      assertThat(said().replace(relay + " fell silent", "")).doesNotContain("fell silent");

      URI plan = URI.create(find("curl (\\S+)"));
      assertThat(new Web(plan).get(plan.getPath()).json().required("nodes")).hasSize(68);
      try (Listener reader = new Listener(BrokerAddress.parse(find("MQTT broker (\\S+)")), "x")) {
        reader.publish(find(" -t (\\S+)"), find(" -m '(.*?)'"));
        eventually(() -> assertThat(said()).contains(relay + " leaves.", relay + " left"));
      }

      demo.destroy();
      assertThat(demo.waitFor(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      assertThat(demo.exitValue()).isZero();
      assertThat(said()).containsPattern("Stopped\\. [1-9][\\d,]+ packets delivered");
      assertThat(Files.readAllLines(logs.resolve("out"))).allMatch(line -> line.length() <= 80);
      assertThat(logs.resolve("err")).isEmptyFile();
      assertThat(elsewhere).isEmptyDirectory();
    } finally {
      demo.destroyForcibly();
    }
  }

  private Process start() throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-jar",
            Prerequisites.ROOT.resolve("daemon/target/perennial.jar").toString(),
            "demo",
            "--mqtt-port=0",
            "--http-port=0",
            "--speed=36000")
        .directory(elsewhere.toFile())
        .redirectOutput(logs.resolve("out").toFile())
        .redirectError(logs.resolve("err").toFile())
        .start();
  }

  /** The output so far, without its layout. */
  private String said() throws IOException {
    return Files.readString(logs.resolve("out")).replaceAll("\\s+", " ");
  }

  private String find(String pattern) throws IOException {
    Matcher matcher = Pattern.compile(pattern).matcher(said());
    assertThat(matcher.find()).as("%s in %s", pattern, said()).isTrue();
    return matcher.group(1);
  }
}
