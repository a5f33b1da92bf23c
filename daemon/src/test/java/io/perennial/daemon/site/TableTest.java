package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.perennial.model.Node;
import io.perennial.model.Position;
import io.perennial.model.Role;
import io.perennial.model.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableTest {
  private static final String SITE =
      HEAD + "nodes: nodes.csv\nlinks: [{from: 007, to: Süd, delivery: 1}]\n";
  private static final String CLEAN =
      """
      id,role,x,y,capacity_j
      Süd,sink,0,0,
      007,sensor,12.5,-3,18000.5
      """;
  private static final List<Node> NODES =
      List.of(
          Node.builder("Süd", Role.SINK).position(new Position(0, 0, 0)).packets(0).build(),
          Node.builder("007", Role.SENSOR)
              .position(new Position(12.5, -3, 0))
              .store(Store.full(18000.5))
              .build());

  private final SiteFolder folder;

  TableTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  static Stream<Named<String>> spellings() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        named("clean", CLEAN),
        named("Windows line ends", CLEAN.replace("\n", "\r\n")),
        named("old Mac line ends", CLEAN.replace('\n', '\r')),
        named("no last line end", CLEAN.strip()),
        named("tabs", CLEAN.replace(',', '\t')),
        named("semicolons and decimal commas", european),
        named("Excel's separator line", "sep=;\n" + european),
        named("thousands with points", european.replace("18000", "18.000")),
        named("thousands with commas", CLEAN.replace("18000.5", "\"18,000.5\"")),
        named("a true minus sign", CLEAN.replace('-', '−')),
        named("padding", CLEAN.replace(",", "\u00a0 , ")),
        named("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        named("a title", "North span,,,,\n\n" + CLEAN),
        named("blank rows and comments", CLEAN.replace("\n", "\n,,,,\n\n# checked, twice\n")),
        named("a code fence", "```csv\n" + CLEAN + "```\n"),
        named("aligned with spaces", CLEAN.replace(",", "   ")),
        named(
            "Markdown",
            CLEAN
                .replace(",", " | ")
                .replaceAll("(?m)^.+$", "| $0 |")
                .replace("| Süd", "|:--:|---|\n| Süd")
                .replace("|:--:", "|:---:")),
        named("zeros guarded from a spreadsheet", CLEAN.replace("007", "=\"007\"")),
        named("units in cells", CLEAN.replace("12.5,-3,18000.5", "12.5 m,-300cm,18.0005kJ")),
        named(
            "units in headings",
            CLEAN.replace("capacity_j", "Capacity [kJ]").replace("18000.5", "18.0005")),
        named("a row of units", CLEAN.replace("Süd", ",,(m),(m),(J)\nSüd")),
        named("another name for id", CLEAN.replace("id,", "Node ID,")),
        named("empty columns", CLEAN.replace("\n", ",,\n")),
        named("two files joined", CLEAN.replace("007", "id,role,x,y,capacity_j\n007")),
        named(
            "headings",
            CLEAN.replace("id,role,x,y,capacity_j", "ID,Role,X (m),Y (m),Capacity (J)")));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void aTableReadsAlikeHoweverItIsWritten(String table) {
    folder.save("nodes.csv", table);

    SiteFile read = folder.read(SITE);

    assertThat(read.site().nodes()).isEqualTo(NODES);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true"})
  void bothFilesReadAlikeInAnyUnicodeEncoding(Charset charset, boolean marked) {
    String mark = marked ? "\uFEFF" : "";
    folder.save("nodes.csv", (mark + CLEAN).getBytes(charset));

    SiteFile read = SiteFile.read(folder.save("site.yaml", (mark + SITE).getBytes(charset)));

    assertThat(read.site().nodes()).isEqualTo(NODES);
  }

  @Test
  void aGuessedCodePageIsShownToTheUser() {
    folder.save("nodes.csv", CLEAN.getBytes(Charset.forName("windows-1252")));

    assertThat(folder.read(SITE).site().nodes()).isEqualTo(NODES);
    assertThat(folder.warnings(SITE).get(0)).contains("nodes.csv line 2", "Windows-1252", "Süd");
  }

  @Test
  void aStrayByteDoesNotGarbleTheRestOfAUtf8File() {
    byte[] bytes = (CLEAN + "b?").getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    folder.save("nodes.csv", bytes);

    assertThat(folder.errors(SITE).get(0)).startsWith("nodes.csv line 4: this line is not UTF-8");
  }

  @Test
  void aLinkFindsItsNodeHoweverTheAccentIsStored() {
    folder.save("nodes.csv", CLEAN);

    assertThat(folder.read(SITE.replace("ü", "u\u0308"))).isEqualTo(folder.read(SITE));
  }

  @Test
  void aTotalRowIsLeftOutWithAWarning() {
    folder.save("nodes.csv", CLEAN + "Total,,12.5,-3,18000.5\n");

    assertThat(folder.read(SITE).site().nodes()).isEqualTo(NODES);
    assertThat(folder.warnings(SITE).get(0)).contains("nodes.csv line 4", "summary row");
  }

  @Test
  void gzipIsUnpackedUnlessItIsCutShort() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(UTF_8));
    }

    folder.save("nodes.csv", packed.toByteArray());
    assertThat(folder.read(SITE).site().nodes()).isEqualTo(NODES);

    folder.save("nodes.csv", Arrays.copyOf(packed.toByteArray(), packed.size() / 2));
    assertThat(folder.errors(SITE).get(0)).contains("damaged or cut short");
  }

  @Test
  void notesAreIgnoredAndDoNotShiftLineNumbers() {
    String table = "id,role,notes,packets\nSüd,sink,\"on the\nmast\",\n007,sensor,,1\n";

    folder.save("nodes.csv", table);
    assertThat(folder.warnings(SITE).get(0)).contains("\"notes\"", "is ignored");

    folder.save("nodes.csv", table.replace(",1", ",x"));
    assertThat(folder.errors(SITE).get(0)).startsWith("nodes.csv line 4: packets");
  }

  @Test
  void aRowSortedAboveTheHeaderIsNotLostSilently() {
    folder.save("nodes.csv", "a,sensor,1,1,5\n" + CLEAN);

    assertThat(folder.warnings(SITE).get(0)).contains("nodes.csv line 1", "above the header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capacity_j | capacty_j    | line 1: the column "capacty_j" is not a field of a node. Did you mean "capacity_j"?
          capacity_j | capacity_kg  | Did you mean "capacity_j"?
          capacity_j | X            | line 1: there are two columns named x
          id,        | name,        | line 1: the header lacks id
          18000.5    | 18000,5      | line 3: the row has 6 cells but the header has 5
          18000.5    | "18,000"     | line 3: capacity_j of node "007" is "18,000", which reads two ways
          18000.5    | "18000       | line 3: a quoted cell is not closed
          Süd,sink,0,0 | ,,ft,ft    | line 2: this row of units gives "ft" for x
          18000.5    | #VALUE!      | line 3: capacity_j of node "007" is "#VALUE!" but must be a number
          """)
  void whatCannotBeReadSafelyIsRefused(String sound, String faulty, String words) {
    folder.save("nodes.csv", CLEAN.replace(sound, faulty));

    assertThat(folder.errors(SITE)).singleElement().asString().contains("nodes.csv", words);
  }

  @Test
  void whatASpreadsheetDoesToIdsIsNamed() {
    folder.save("nodes.csv", CLEAN.replace("007", "7"));
    assertThat(folder.errors(SITE).get(0)).contains("Did you mean \"7\"?", "leading zeros");

    folder.save("nodes.csv", CLEAN + "7.03571E+15\n");
    assertThat(folder.errors(SITE).get(0)).contains("line 4", "rounded by a spreadsheet");
  }

  @Test
  void aHeaderInUnknownWordsIsNotTakenForATitle() {
    folder.save("nodes.csv", "Knoten,Ladung,Strom\na,20000,1\n");

    assertThat(folder.errors(SITE).get(0)).contains("no header was found");
  }

  @Test
  void aWorkbookIsRecognised() {
    folder.save("nodes.csv", new byte[] {'P', 'K', 3, 4, 20, 0});

    assertThat(folder.errors(SITE).get(0)).contains("a workbook", "Save it as CSV");
  }
}
