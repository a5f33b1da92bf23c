package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamCommandTest {
  /** By hand: 10 m need 1 µW, so the camera draws 1.4 / 3 µW and lasts 3e8 s on 140 J. */
  private static final String SITE =
      """
      site: yard
      cycle: {period_s: 10}
      radio: {kind: power-controlled, exponent: 3, noise_dbm: -60, sinr_db: 0,
              max_power_dbm: 10, amplifier_efficiency: 0.6}
      defaults: {capacity_j: 140}
      nodes:
        - {id: gw, role: sink, x: 0, y: 0}
        - {id: camera, x: 10, y: 0}
        - {id: mains, x: 0, y: 50, mains: true}
        - {id: far, x: 9000, y: 0}
      """;

  @TempDir private Path folder;

  @Test
  void oneHopMatchesItsSolutionByHand() throws IOException {
    JsonNode stream = stream(SITE, "--source", "camera", "--json").json();

    assertThat(stream.get("lifetime_s").asDouble()).isCloseTo(3e8, withinPercentage(1e-6));
    assertThat(stream.get("bound_s").asDouble()).isCloseTo(3e8, withinPercentage(1e-4));
    JsonNode route = stream.get("routes").get(0);
    assertThat(route.get("path")).hasToString("[\"camera\",\"gw\"]");
    assertThat(route.get("duration_s")).isEqualTo(stream.get("lifetime_s"));
    assertThat(route.get("powers_dbm").get(0).asDouble()).isCloseTo(-30, within(1e-9));
    assertThat(route.get("ber").asDouble()).isCloseTo(0.07865, within(1e-5));
    assertThat(stream(SITE, "--source", "camera").out())
        .contains("9.51 years, over 1 route", "proved the longest", "camera > gw", "-30.0");
  }

  @ParameterizedTest
  @CsvSource({"time-share", "exhaustive", "genetic"})
  void aStreamWithoutEndIsNull(String policy) throws IOException {
    JsonNode stream = stream(SITE, "--source", "mains", "--policy", policy, "--json").json();

    assertThat(stream.get("lifetime_s").isNull()).isTrue();
    assertThat(stream.get("routes").get(0).get("duration_s").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"camra, Did you mean \"camera\"?", "gw, is a sink", "far, is unreachable"})
  void aBadSourceIsExplained(String source, String words) throws IOException {
    Invocation run = stream(SITE, "--source", source, "--json");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(source, words);
  }

  @Test
  void theSitesPolicyRefusesALargeSiteAndNamesAnother() throws IOException {
    String large =
        SITE
            + IntStream.range(0, 12)
                .mapToObj(k -> "  - {id: n%d, x: %d, y: 7}\n".formatted(k, 3 * k))
                .collect(Collectors.joining())
            + "policies: {stream: exhaustive, stream_search: {tie_break: random, generations: 1}}";

    Invocation refused = stream(large, "--source", "camera");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--policy time-share");
    JsonNode bred = stream(large, "--source", "camera", "--policy", "genetic", "--json").json();
    assertThat(bred.get("evaluations").asInt()).isEqualTo(2 * 48 * bred.get("routes").size());
  }

  private Invocation stream(String site, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("site.yaml"), site);
    return Invocation.of(Stream.concat(Stream.of("stream", file), Stream.of(flags)).toArray());
  }
}
