package io.perennial.daemon.cli;

import static io.perennial.daemon.Prerequisites.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class VariablesTest {
  private static final Map<String, String> SET =
      Map.of(
          "PERENNIAL_SITE", "north span.yaml" + File.pathSeparator + "south.yaml",
          "PERENNIAL_HTTP_PORT", "9000",
          "PERENNIAL_ADVISE", "Yes",
          "PERENNIAL_BROKER", "tcp://me:a${b}=c@127.0.0.1:1",
          "PERENNIAL_MQTT_PORT", "");

  @Test
  void variablesStandInForFlagsAndSites() {
    CommandSpec run = parsed(SET, "run", "--clock", "reports");

    assertThat(sites(run)).containsExactly(Path.of("north span.yaml"), Path.of("south.yaml"));
    assertThat(value(run, "--http-port")).isEqualTo(9000);
    assertThat(value(run, "--advise")).isEqualTo(true);
    assertThat(value(run, "--broker")).isEqualTo(SET.get("PERENNIAL_BROKER"));
    assertThat(value(run, "--mqtt-port")).isNull();
  }

  @Test
  void theCommandLineWins() {
    CommandSpec run = parsed(SET, "run", "--advise", "east.yaml", "--http-port=1");

    assertThat(sites(run)).containsExactly(Path.of("east.yaml"));
    assertThat(value(run, "--http-port")).isEqualTo(1);
    assertThat(value(run, "--advise")).isEqualTo(true);
    assertThat(value(parsed(SET, "run", "--advise=false"), "--advise")).isEqualTo(false);
  }

  @Test
  void aBadVariableDoesNoHarmWhereItIsNotUsed() {
    Map<String, String> bad = Map.of("PERENNIAL_ADVISE", "maybe");

    assertThat(value(parsed(bad, "run", "a.yaml", "--advise"), "--advise")).isEqualTo(true);
    assertThat(Invocation.with(bad, "run", "--help").out()).contains("PERENNIAL_ADVISE");
  }

  @ParameterizedTest
  @CsvSource({
    "run, PERENNIAL_HTTP_PORT, eighty",
    "run, PERENNIAL_MQTT_PORT, 70000",
    "run, PERENNIAL_CLOCK, sun",
    "run, PERENNIAL_ADVISE, maybe",
    "run, PERENNIAL_BROKER, ftp://127.0.0.1",
    "run, PERENNIAL_SITE, nowhere.yaml",
    "demo, PERENNIAL_SPEED, -1"
  })
  void aBadValueNamesItsVariableAndNoOther(String command, String name, String value) {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "PERENNIAL_SITE", ROOT.resolve("config/footbridge.yaml").toString(),
                "PERENNIAL_HTTP_PORT", "0",
                "PERENNIAL_MQTT_PORT", "0"));
    environment.put(name, value);

    Invocation run = Invocation.with(environment, command);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(name).containsOnlyOnce("PERENNIAL_");
  }

  @Test
  void aMisspeltVariableIsPointedOut() {
    Map<String, String> environment = Map.of("PERENNIAL_BORKER", "x", "PERENNIAL_PORT", "y");

    assertThat(Invocation.with(environment, "run").err())
        .contains("PERENNIAL_BORKER is ignored. Did you mean \"PERENNIAL_BROKER\"?")
        .containsOnlyOnce("warning");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Dockerfile", "compose.yaml", "packaging/perennial.service", "docs/install.md"})
  void thePackagesSetOnlyVariablesThatExist(String file) throws IOException {
    List<String> names =
        Pattern.compile("PERENNIAL_[A-Z_]+")
            .matcher(Files.readString(ROOT.resolve(file)))
            .results()
            .map(MatchResult::group)
            .toList();

    assertThat(names)
        .isNotEmpty()
        .isSubsetOf(Invocation.of("run", "--help").out().lines().map(String::strip).toList());
  }

  private static CommandSpec parsed(Map<String, String> environment, String... args) {
    CommandLine line = Main.parser();
    return line.parseArgs(new Variables(line, environment).complete(args))
        .subcommand()
        .commandSpec();
  }

  private static Object value(CommandSpec command, String flag) {
    return command.findOption(flag).getValue();
  }

  private static List<Path> sites(CommandSpec command) {
    return command.positionalParameters().get(0).getValue();
  }
}
