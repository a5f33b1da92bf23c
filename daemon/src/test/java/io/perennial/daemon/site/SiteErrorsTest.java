package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Refusal;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteErrorsTest {
  private static final String SOUND =
      HEAD
          + """
          nodes:
            - {id: gw, role: sink}
            - {id: pier-01}
            - {id: spare}
          links:
            - {from: pier-01, to: gw, delivery: 0.9}
          max_parents: 4
          """;

  private final SiteFolder folder;

  SiteErrorsTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max_parents: 4 | max_parent: 4                | 11 | Did you mean "max_parents"?
          max_parents: 4 | colour: red                  | 11 | The keys are site, cycle,
          max_parents: 4 | max_parents: 2.5             | 11 | is "2.5" but must be a whole number
          max_parents: 4 | version: 2                   | 11 | is "2" but must be 1
          max_parents: 4 | site: again                  | 11 | is given twice, first on line 1
          max_parents: 4 | policies: priced             | 11 | must be a mapping
          max_parents: 4 | policies: {routing: pricd}   | 11 | Did you mean "priced"?
          max_parents: 4 | policies: {balanced: {epsilon: 1}}| 11 | epsilon
          max_parents: 4 | policies: {burst: prised}    | 11 | Did you mean "priced"?
          max_parents: 4 | policies: {fixed: 5}         | 11 | must be a mapping, with keys such as cycles
          max_parents: 4 | policies: {fixed: {cycles: 0}}     | 11 | cycles of fixed is "0"
          max_parents: 4 | policies: {equalize: {w2: 0}}      | 11 | above 0 when w1 is 0
          max_parents: 4 | policies: {threshold: {theta: 10}} | 11 | must be from 0 to 1
          max_parents: 4 | policies: {overflow: {alpa: 1}}    | 11 | Did you mean "alpha"?
          max_parents: 4 | latitude: 45                 | 11 | Did you mean "latitude_deg"?
          max_parents: 4 | latitude_deg: 120            | 11 | must be from -90 to 90
          max_parents: 4 | weather: sun.epw             | 11 | there is no file
          max_parents: 4 | weather: [sun.epw]           | 11 | must be a single value
          max_parents: 4 | chargers: gw                 | 11 | must be a list of at most 100 chargers
          max_parents: 4 | chargers: [{x: 0, y: 0, power_w: 3}] | 6 | there is no position for gw
          id: spare      | id: s, reserve_j: 20000      | 8  | between its cutoff and its capacity
          id: spare      | id: s, harvester: vibrations | 8  | Did you mean "vibration"?
          max_parents: 4 | report_s: 3,600              | 11 | reads two ways. Write 3600
          max_parents: 4 | report_s: *hourly            | 11 | has no finished anchor
          site: test     | site: a/b                    | 1  | one level of an MQTT topic
          period_s: 30   | period: 30                   | 2  | Did you mean "period_s"?
          period_s: 30   | period_s: 30 m               | 2  | is "30 m" but must be a number of seconds, or one with ms, s, min
          period_s: 30   | period_s: .inf               | 2  | must be a number
          period_s: 30   | period_s: 1e999              | 2  | must be from
          period_s: 30   | period_s: 9, max_period_s: 5 | 2  | at least period_s, 9
          period_s: 30   | period_s: 0.001              | 2  | at least one slot_s
          tx_j: 2e-4,    | ''                           | 3  | radio has no tx_j
          tx_j: 2e-4     | kind: lora                   | 3  | one of per-packet, first-order, power-controlled
          tx_j: 2e-4     | tx_j: 2e-4, exponent: 2      | 3  | does not apply to kind per-packet
          ', role: sink' | ''                           | 5  | no node is a sink
          id: spare      | id: gw                       | 8  | listed twice, first on line 6
          id: spare      | role: relay                  | 8  | has no id
          id: spare      | id: [s]                      | 8  | is a list but must be a single value
          id: spare      | id: s, capacity_j: -5        | 8  | capacity_j of node "s" is "-5" but must be above 0. Give a value such as 27000.
          id: spare      | id: s, energy_j: 30000       | 8  | at most its capacity, 20000 J
          id: spare      | id: s, cutoff_j: 20000       | 8  | below its capacity
          id: spare      | id: s, capacity_mah: 2500    | 8  | needs a chemistry
          id: spare      | id: s, capacity_mah: 1, chemistry: supercap | 8 | does not suit a supercap
          id: spare      | id: s, capacity_mah: 1, chemistry: alkalin  | 8 | Did you mean "alkaline"?
          id: spare      | id: s, capacity_mah: 1, capacity_j: 1       | 8 | Keep one
          id: spare      | id: s, mains: maybe          | 8  | must be true or false
          id: spare      | id: s, group: N/A            | 8  | Leave it empty for no group
          id: spare      | id: s, packets:2             | 8  | Put a space after the colon
          from: pier-01  | from: pier-1                 | 10 | not a node. Did you mean "pier-01"?
          from: pier-01  | from: gw                     | 10 | joins "gw" to itself
          delivery: 0.9  | delivery: 90                 | 10 | is "90" but must be from 0 to 1
          delivery: 0.9  | delivery: 0,9                | 10 | A comma inside { } ends a value
          delivery: 0.9} | delivery: 0.9                | 11 | not valid YAML or JSON
          """)
  void oneMistakeGivesOneErrorWithItsLine(String sound, String faulty, int line, String words) {
    assertThat(folder.errors(SOUND.replace(sound, faulty)))
        .singleElement()
        .asString()
        .startsWith("site.yaml line " + line + ": ")
        .contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a+", "#", "..", "a\\nb", "a\\0b", "\\e[2J", "\\ud800"})
  void idsThatWouldBreakATopicAreRefusedOnOnePrintableLine(String id) {
    assertThat(folder.errors(SOUND.replace("spare", '"' + id + '"')))
        .singleElement()
        .asString()
        .startsWith("site.yaml line 8: id of the node is ")
        .doesNotContainPattern("\\p{Cntrl}");
  }

  @Test
  void errorsInAllFilesComeTogetherInReadingOrder() {
    folder.save("nodes.csv", "id,role,idle_w\ngw,sink,\n\na,sensor,-1\nb,rely,\n");
    folder.save("links.csv", "from,to,delivery\na,gw,0.9\nb,gw,\na,gw,0.8\n");

    assertThat(folder.errors(HEAD + "nodes: nodes.csv\nlinks: links.csv\nreport_s: 0\n"))
        .map(error -> error.replaceFirst(":.*", ""))
        .containsExactly(
            "site.yaml line 7",
            "links.csv line 3",
            "links.csv line 4",
            "nodes.csv line 4",
            "nodes.csv line 5",
            "5 errors.");
  }

  @Test
  void aGroupsMinimumsMustFitInOne() {
    assertThat(folder.errors(SOUND.replace("20000", "20000, group: g, min_activity: 0.6")))
        .singleElement()
        .asString()
        .contains("min_activity sums to 1.2 in group \"g\" (pier-01, spare)");
  }

  @Test
  void aSiteWithoutLinksNeedsARangeAndPositions() {
    String site = HEAD + "nodes: [{id: gw, role: sink, x: 0, y: 0}, {id: a}]\n";

    assertThat(folder.errors(site).get(0)).contains("the site has no links");
    assertThat(folder.errors(site.replace("1e-4", "1e-4, range_m: 9")).get(0))
        .contains("there is no position for a,");
  }

  @Test
  void aDefaultHeightIsNotAPosition() {
    String site = HEAD.replace("1e-4", "1e-4, range_m: 9").replace("20000", "20000, z: 2");

    assertThat(folder.errors(site + "nodes: [{id: gw, role: sink, x: 0, y: 0}, {id: a}]").get(0))
        .contains("there is no position for a,");
  }

  @Test
  void aMissingTableIsNamedOnceAndItsLinksAreNotBlamed() {
    assertThat(folder.errors(HEAD + "nodes: gone.csv\nlinks: [{from: a, to: b, delivery: 1}]"))
        .containsExactly(
            "site.yaml line 5: nodes is \"gone.csv\" but there is no file gone.csv."
                + " Paths are relative to the site file.");
  }

  @Test
  void whatIsNotASiteFileGetsOneLine() {
    assertThat(folder.errors(folder.folder().resolve("gone.yaml")))
        .containsExactly("gone.yaml: there is no such file.");
    assertThat(folder.errors(folder.folder())).singleElement().asString().contains("a folder");
    assertThat(folder.errors("# nothing\n")).singleElement().asString().contains("is empty");
    assertThat(folder.errors("id,role\ngw,sink\n")).singleElement().asString().contains("mapping");
    assertThat(folder.errors(SOUND.replace("site: ", "site:\u00a0")).get(0)).contains("no-break");
    assertThat(folder.errors("// ours\n" + SOUND).get(0)).contains("Line 1 has a // comment");
    assertThat(folder.errors(SOUND + "---\n" + SOUND).get(0)).contains("a second document");
    assertThat(folder.errors(SOUND.replace("  - ", "\t- ")).get(0)).contains("line 6", "a tab");
  }

  @Test
  void noSlipOfTheKeyboardGivesAStackTrace() {
    String keys = " \t\n:,-{}[]\"'#&*!|>%@?\\0e.x\0";
    int refused = 0;
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder(SOUND);
      for (int slips = 1 + random.nextInt(3); slips > 0; slips--) {
        int at = random.nextInt(text.length());
        char key = keys.charAt(random.nextInt(keys.length()));
        text.replace(at, at + random.nextInt(3), String.valueOf(key));
      }
      try {
        folder.read(text.toString());
      } catch (RuntimeException e) {
        assertThat(e)
            .as("seed %s", seed)
            .isInstanceOf(Refusal.class)
            .hasMessageContaining("site.yaml");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }
}
