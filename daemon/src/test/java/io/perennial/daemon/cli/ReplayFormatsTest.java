package io.perennial.daemon.cli;

import static io.perennial.daemon.cli.Logs.hour;
import static io.perennial.daemon.cli.Logs.lines;
import static io.perennial.daemon.cli.Logs.node;
import static io.perennial.daemon.cli.Logs.skipped;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One node's readings, in each of the ways that they may be logged. */
class ReplayFormatsTest {
  private static final int HOURS = 48;
  private static final String TOPIC = "perennial/v1/s/mote/report";
  private static final String VERBOSE = lines(HOURS, h -> TOPIC + " " + payload(h));
  private static final String TABLE =
      table("time,battery_v,temperature_c", h -> hour(h) + "," + volts(h) + "," + celsius(h));

  private Logs logs;

  @BeforeEach
  void open(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  static Stream<Named<String>> messageLogs() {
    return Stream.of(
        Named.of("JSON lines", lines(HOURS, h -> envelope("", payload(h)))),
        Named.of(
            "mosquitto_sub -F %j",
            lines(
                HOURS,
                h ->
                    envelope(
                        "\"tst\":\"" + hour(h) + "+0000\",\"retain\":0,",
                        new TextNode(payload(h)).toString()))),
        Named.of(
            "an indented array",
            "[\n" + lines(HOURS, h -> "  " + envelope("\n    ", payload(h) + "\n  ") + ",") + "]"),
        Named.of(
            "posted reports", lines(HOURS, h -> payload(h).replace("{", "{\"node\":\"mote\","))),
        Named.of(
            "Unix times first",
            lines(HOURS, h -> hour(h).getEpochSecond() + ".000 " + TOPIC + " " + payload(h))),
        Named.of(
            "indented payloads",
            VERBOSE.replace("{", "{\n  ").replace(",", ",\n  ").replace("}", "\n}")),
        Named.of(
            "a table of messages",
            table("Topic,Payload", h -> TOPIC + ",\"" + payload(h).replace("\"", "\"\"") + "\"")));
  }

  static Stream<Named<String>> tables() {
    return Stream.of(
        Named.of("clean", TABLE),
        Named.of("semicolons", "Barn\r\n\r\n" + TABLE.replace(',', ';').replace('.', ',')),
        Named.of(
            "newest first",
            table("Timestamp,Battery (V),Temp °C", h -> TABLE.lines().toList().get(HOURS - h))),
        Named.of(
            "a row of units",
            table(
                "TIMESTAMP,RECORD,Batt_Min,PTemp\nTS,RN,mV,Deg F\n,,Min,Smp",
                h -> hour(h) + "," + h + "," + millivolts(h) + "," + fahrenheit(h))),
        Named.of(
            "units in the cells",
            table(
                "time\tbattery\ttemp",
                h -> hour(h) + "\t" + millivolts(h) + " mV\t" + celsius(h) + "°C")),
        Named.of(
            "no units at all",
            table("time,vbatt,temp", h -> hour(h) + "," + millivolts(h) + "," + fahrenheit(h))),
        Named.of(
            "a date beside a time, and a row number beside the node",
            table(
                "id,Node ID,Date,Time,voltage,temperature_c",
                h ->
                    "%d,mote,%d/01/2027,%d:00,%s,%d"
                        .formatted(h, 13 + h / 24, h % 24, volts(h), celsius(h)))));
  }

  @ParameterizedTest
  @MethodSource({"messageLogs", "tables"})
  void everyFormatGivesTheSameFindings(String log) throws IOException {
    JsonNode expected = logs.findings(VERBOSE);

    assertThat(expected.get("used").asInt()).isEqualTo(HOURS);
    assertThat(logs.findings(log)).isEqualTo(expected);
  }

  @Test
  void gzipAndUtf16ChangeNothing() throws IOException {
    Path packed = logs.folder().resolve("mote.csv.gz");
    for (String log : List.of(VERBOSE, TABLE)) {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
        out.write(log.getBytes(UTF_16));
      }

      assertThat(Logs.findings(packed)).isEqualTo(logs.findings(VERBOSE));
    }
  }

  @Test
  void aUnitToldFromTheValuesIsSaidUntilItIsNamed() throws IOException {
    String log = table("time,ADC3,vbatt", h -> hour(h) + ",2500," + millivolts(h));

    Invocation named = logs.replay(log, "--column", "battery_mv=adc3");

    assertThat(logs.replay(log).err()).contains("read as mV", "--column battery_mv=vbatt");
    assertThat(named.err()).isEmpty();
    assertThat(named.out()).contains("2.5 V");
  }

  @Test
  void timesWithoutAZoneAreInTheOneGiven() throws IOException {
    JsonNode findings = logs.findings(TABLE.replace("Z", ""), "--zone", "America/New_York");

    assertThat(findings.get("from").asText()).isEqualTo(hour(5).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,battery\\n2027-01-01,0.93|fits several",
        "time,energy\\n2027-01-01,3100|fits several",
        "time,energy_j\\n2027-01-01,\"20,000\"|reads two ways",
        "time,battery_v\\n01/02/2027,3.1|reads two ways",
        "time,ADC3\\n2027-01-01,3.1|--column battery_v=NAME",
        "when,battery_v\\n2027-01-01,3.1|--column time=NAME",
        "time,battery_v|no message or row",
        "Dear reader, this is a letter.|no header was found"
      })
  void aTableInDoubtIsRefusedWithItsCause(String log, String cause) throws IOException {
    Invocation run = logs.replay(log.replace("\\n", "\n"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("mote.log", cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void brokenRowsAreCountedAndSpoilNoOthers() throws IOException {
    String log =
        TABLE
            + "\"2027-01-15 00:0\n"
            + "2027-01-15 01:00,2.9,20\"2027-01-15 02:00\",2.9,20\n"
            + "2027-01-15 03:00,low,20\n"
            + "2027-01-15 04:00,NaN,-999\n";

    JsonNode findings = logs.findings(log);

    assertThat(skipped(findings)).isEqualTo(Map.of("unreadable", 3));
    assertThat(findings.at("/skipped/0/line").asInt()).isEqualTo(HOURS + 2);
    assertThat(node(findings, "mote").get("messages").asInt()).isEqualTo(HOURS + 1);
  }

  @Test
  void binaryAndTornMessagesAreCountedAndSpoilNoOthers() throws IOException {
    String noise = "msh/EU/2/e/x/!1 \0\1\u00ff\u00c3\u00a9\n" + TOPIC + " {\"battery_v\": \n";
    Path log = Files.writeString(logs.folder().resolve("sub.txt"), noise + VERBOSE, ISO_8859_1);

    JsonNode findings = Logs.findings(log);

    assertThat(findings.get("entries").asInt()).isEqualTo(HOURS + 2);
    assertThat(findings.get("nodes")).isEqualTo(logs.findings(VERBOSE).get("nodes"));
  }

  @Test
  void anEndlessMessageIsRefused() throws IOException {
    Invocation run = logs.replay(TOPIC + " {\"a\": [\n" + lines(1100, i -> " " + "1,".repeat(500)));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("line 1:", "limit of 1,000,000 characters");
  }

  @ParameterizedTest
  @MethodSource({"messageLogs", "tables"})
  void aDamagedLogIsAccountedForOrRefused(String log) throws IOException {
    byte[] marks = "{}[]\",:;\\\n -+.e09\0".getBytes(UTF_8);
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      byte[] bytes = log.getBytes(UTF_8);
      for (int i = 0; i < 40; i++) {
        bytes[random.nextInt(bytes.length)] =
            i % 8 == 0 ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
      }
      Path damaged = Files.write(logs.folder().resolve("damaged"), bytes);

      Invocation run = Logs.replay(damaged, "--json");

      assertThat(run.status()).as("seed %d: %s", seed, run.err()).isIn(0, 2);
      if (run.status() == 0) {
        JsonNode findings = run.json();
        int unused = skipped(findings).values().stream().mapToInt(n -> n).sum();
        assertThat(findings.get("used").asInt() + unused)
            .as("seed %d", seed)
            .isEqualTo(findings.get("entries").asInt());
      }
    }
  }

  private static String table(String header, IntFunction<String> row) {
    return header + "\n" + lines(HOURS, row);
  }

  private static String envelope(String more, String payload) {
    return "{" + more + "\"topic\": \"" + TOPIC + "\", \"payload\": " + payload + "}";
  }

  private static String payload(int h) {
    return "{\"time\":\"%s\",\"battery_v\":%s,\"temperature_c\":%d}"
        .formatted(hour(h), volts(h), celsius(h));
  }

  private static int millivolts(int h) {
    return 3001 - 2 * h + celsius(h);
  }

  private static double volts(int h) {
    return millivolts(h) / 1000.0;
  }

  private static int celsius(int h) {
    return h % 24 < 12 ? 10 : 20;
  }

  private static int fahrenheit(int h) {
    return celsius(h) * 9 / 5 + 32;
  }
}
