package io.perennial.daemon.site;

import static io.perennial.daemon.Prerequisites.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the editors' schema to the reader, by asking the reader what it would accept. */
class SiteSchemaTest {
  private static final JsonMapper JSON = new JsonMapper();
  private static final String SOUND =
      SiteFolder.HEAD
          + """
          nodes: [{id: gw, role: sink}, {id: a}]
          links: [{from: a, to: gw, delivery: 90%}]
          """;

  /** A schema's entry, and how to write a site that has a given value there. */
  private record Spot(String path, JsonNode schema, UnaryOperator<Object> site) {}

  @TempDir Path folder;
  private JsonNode root;
  private final List<Spot> spots = new ArrayList<>();

  @BeforeEach
  void walkTheSchema() throws IOException {
    root = JSON.readTree(ROOT.resolve("docs/schemas/site.schema.json").toFile());
    walk(new Spot("", root, value -> value));
  }

  @Test
  void everyMappingHasTheReadersKeysAndNoOthers() throws IOException {
    List<Spot> mappings = spots.stream().filter(spot -> spot.schema().has("properties")).toList();

    assertThat(mappings).extracting(Spot::path).contains("", "/nodes/0", "/policies/fixed");
    for (Spot spot : mappings) {
      assertThat(listed(complaints(spot, Map.of("qqqqqqqq", 1)), "The keys are"))
          .as(spot.path())
          .containsExactlyInAnyOrderElementsOf(
              spot.schema().get("properties").propertyStream().map(Map.Entry::getKey).toList());
      assertThat(spot.schema().path("additionalProperties").asBoolean(true)).isFalse();
    }
  }

  @Test
  void theReaderHasNoMappingOrChoiceThatTheSchemaLacks() throws IOException {
    for (Spot spot : spots) {
      String complaints = complaints(spot, "qqqqqqqq");

      assertThat(complaints.contains("but must be a mapping"))
          .as("%s: %s", spot.path(), complaints)
          .isEqualTo(spot.schema().has("properties"));
      assertThat(listed(complaints, "must be one of"))
          .as(spot.path())
          .containsExactlyInAnyOrderElementsOf(
              spot.schema().path("enum").valueStream().map(JsonNode::asText).toList());
    }
  }

  @Test
  void everyKeyIsDescribed() {
    assertThat(spots)
        .filteredOn(spot -> !spot.path().endsWith("/0"))
        .allSatisfy(spot -> assertThat(spot.schema().path("description").asText()).endsWith("."));
  }

  @Test
  void everyExampleIsValid() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("config"))) {
      assertThat(files.filter(file -> file.toString().matches(".*\\.(yaml|json)")))
          .hasSizeGreaterThan(5)
          .allSatisfy(
              file ->
                  assertThat(Schemas.siteFaults(Files.readString(file))).as("%s", file).isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "period_s: 30|period_s: 0",
        "period_s: 30|slot_s: 0.01",
        "tx_j: 2e-4,|",
        "tx_j: 2e-4,|kind: first-order,",
        "capacity_j: 20000|capacity_j: 0",
        "90%|90",
        "90%|good",
        "site: test|site: a/b",
        "{id: a}|{id: a, mains: maybe}"
      })
  void bothRefuseAMistake(String sound, String mistake) {
    String site = SOUND.replace(sound, mistake == null ? "" : mistake);

    assertThat(Schemas.siteFaults(SOUND)).isEmpty();
    assertThat(Schemas.siteFaults(site)).isNotEmpty();
    assertThat(new SiteFolder(folder).errors(site)).isNotEmpty();
  }

  private void walk(Spot spot) {
    spots.add(spot);
    for (Map.Entry<String, JsonNode> key : spot.schema().path("properties").properties()) {
      JsonNode entry = key.getValue();
      walk(
          new Spot(
              spot.path() + "/" + key.getKey(),
              entry.has("description") ? entry : root.at(entry.path("$ref").asText().substring(1)),
              value -> spot.site().apply(beside(spot, key.getKey(), value))));
    }
    if (spot.schema().has("items")) {
      walk(
          new Spot(
              spot.path() + "/0",
              spot.schema().get("items"),
              value -> spot.site().apply(List.of(value))));
    }
  }

  /** The keys of power control are read only for that kind of radio. */
  private static Map<String, Object> beside(Spot parent, String key, Object value) {
    return parent.path().equals("/radio") && !key.equals("kind")
        ? Map.of("kind", "power-controlled", key, value)
        : Map.of(key, value);
  }

  private String complaints(Spot spot, Object value) throws IOException {
    String site = JSON.writeValueAsString(spot.site().apply(value));
    try {
      SiteFile.read(new SiteFolder(folder).save("site.json", site));
      return "";
    } catch (Refusal refusal) {
      return refusal.getMessage();
    }
  }

  private static List<String> listed(String complaints, String opening) {
    Matcher list = Pattern.compile(opening + " ([^.]+)\\.").matcher(complaints);
    return list.find() ? List.of(list.group(1).split(", ")) : List.of();
  }
}
