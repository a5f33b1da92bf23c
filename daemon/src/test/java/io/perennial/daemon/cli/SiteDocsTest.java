package io.perennial.daemon.cli;

import static io.perennial.daemon.Prerequisites.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.model.Labels;
import io.perennial.model.Policies;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual's page on site files, and the example sites, to what the commands do. */
class SiteDocsTest {
  private static final Path PAGE = ROOT.resolve("docs/site-file.md");
  private static final Path FOOTBRIDGE = ROOT.resolve("config/footbridge.yaml");
  private static final Pattern SITE = Pattern.compile("(?s)```yaml\n(site: (\\S+).*?)```");
  private static final Pattern TRANSCRIPT =
      Pattern.compile("(?s)```console\n\\$ \\./perennial ([^\n]*)\n(.*?)```");

  @Test
  void everyTranscriptIsWhatItsCommandPrints(@TempDir Path folder) throws IOException {
    String page = Files.readString(PAGE);
    for (MatchResult site : SITE.matcher(page).results().toList()) {
      Files.writeString(folder.resolve(site.group(2) + ".yaml"), site.group(1));
    }
    List<MatchResult> transcripts = TRANSCRIPT.matcher(page).results().toList();

    assertThat(transcripts).isNotEmpty();
    for (MatchResult transcript : transcripts) {
      Invocation run =
          Invocation.of(
              Stream.of(transcript.group(1).split(" "))
                  .map(word -> word.endsWith(".yaml") ? folder.resolve(word) : word)
                  .toArray());
      assertThat((run.err() + run.out()).replace(folder + File.separator, ""))
          .isEqualToNormalizingNewlines(transcript.group(2));
    }
  }

  @Test
  void everyFieldOfAPlanIsDescribed() throws IOException {
    JsonNode plan = Invocation.of("plan", FOOTBRIDGE, "--json").json();
    String page = Files.readString(PAGE);

    for (String part : List.of("", "/nodes/0", "/nodes/0/parents/0", "/cells/0")) {
      assertThat(plan.at(part).properties())
          .isNotEmpty()
          .allSatisfy(field -> assertThat(page).contains("`" + field.getKey() + "`"));
    }
  }

  @Test
  void everyPolicyIsInTheManualAndTheHelp() throws IOException {
    List<String> policies =
        Stream.of(
                Labels.all(Policies.Routing.class),
                Labels.all(Policies.Activity.class),
                Labels.all(Policies.DutyCycle.class),
                Labels.all(Policies.Burst.class))
            .flatMap(List::stream)
            .toList();

    assertThat(Files.readString(PAGE)).contains(policies);
    assertThat(Invocation.of("plan", "--help").out().replaceAll("\\s", "")).contains(policies);
  }

  @ParameterizedTest
  @ValueSource(strings = {"footbridge.yaml", "tunnel/site.yaml", "tower.json", "pipeline.yaml"})
  void anExampleSitePlansWithoutWarningsAndOutlivesTheTree(String name) throws IOException {
    Invocation run = Invocation.of("plan", ROOT.resolve("config").resolve(name), "--json");

    assertThat(run.err()).isEmpty();
    assertThat(run.json().get("lifetime_s").asDouble())
        .isGreaterThan(run.json().get("baseline_lifetime_s").asDouble());
    assertThat(ROOT.resolve("config/README.md")).content().contains("`" + name + "`");
  }
}
