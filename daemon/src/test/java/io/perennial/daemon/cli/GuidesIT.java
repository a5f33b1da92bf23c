package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types each guide's commands, in order, at a real daemon and broker. Only the ports differ. */
class GuidesIT {
  private static final Pattern SITE = Pattern.compile("(?s)```yaml\n(.*?)```");
  private static final Pattern STEP = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)");

  /** A retained message is read at once, so only a reader that finds none waits this long. */
  private static final String CLIENTS =
      """
      mosquitto_pub() { command mosquitto_pub -h 127.0.0.1 -p "$MQTT" "$@"; }
      mosquitto_sub() { command mosquitto_sub -h 127.0.0.1 -p "$MQTT" -W 5 "$@"; }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"docs/gateway.md", "docs/watching.md"})
  void everyCommandPrintsWhatTheGuideShows(String page) throws Exception {
    List.of("mosquitto_pub", "mosquitto_sub", "curl", "jq").forEach(Prerequisites::program);
    String guide = Files.readString(Prerequisites.ROOT.resolve(page));
    Files.writeString(
        folder.resolve("site.yaml"),
        SITE.matcher(guide).results().findFirst().orElseThrow().group(1));
    List<MatchResult> steps = STEP.matcher(guide).results().toList();
    assertThat(steps).hasSizeGreaterThan(4);

    try (Mosquitto broker = new Mosquitto(folder).start();
        Program daemon =
            new Program(
                folder, "run", "site.yaml", "--http-port=0", "--broker=" + broker.address())) {
      int mqtt = URI.create(broker.address().toString()).getPort();
      String http = daemon.web().base().getAuthority();
      eventually(() -> assertThat(daemon.web().get("/readyz").status()).isEqualTo(200));
      for (MatchResult step : steps) {
        String command = step.group(1).replace("127.0.0.1:8420", http);
        if (step.group(2).isEmpty()) {
          assertThat(type(command, mqtt)).as(command).isEmpty();
        } else {
          eventually(
              () ->
                  assertThat(timeless(type(command, mqtt)))
                      .as(command)
                      .isEqualToIgnoringWhitespace(timeless(step.group(2))));
        }
      }
    }
  }

  private static String type(String command, int mqttPort) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", CLIENTS + command);
    builder.environment().put("MQTT", String.valueOf(mqttPort));
    builder.environment().put("no_proxy", "127.0.0.1");
    Process shell = builder.redirectErrorStream(true).start();
    String said = new String(shell.getInputStream().readAllBytes(), UTF_8);
    return shell.waitFor() == 0 ? said : said + "exit status " + shell.exitValue();
  }

  private static String timeless(String text) {
    return text.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "TIME");
  }
}
