package io.perennial.daemon.site;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.perennial.daemon.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is read or refused, and never ends in any other exception. */
class MutatedFilesTest {
  /** One of the site's files, as it is before the damage. */
  record Sample(String name, byte[] bytes) {}

  private static final int SEEDS = Integer.getInteger("mutations", 25);

  private static final String SITE =
      """
      site: test
      cycle: {period_s: 15min, max_period_s: 1h}
      radio: &radio {tx_j: 2e-4, rx_j: 98uJ}
      defaults: {<<: {capacity_j: 2600mAh}, chemistry: alkaline, cells: 2, panel_m2: 4e-4}
      policies: {routing: priced, threshold: {theta: 10%}}
      nodes:
        - {id: gw, role: sink}
        - nodes.csv
      links: links.csv
      weather: "weather.csv"
      """;
  private static final String NODES =
      "ID;Lat;Lon;Idle (µW);Group\n1;45°07'24\"N;5,72;15;\"Süd\"\n2;45,124;5,7201;1,5;Süd\n";
  private static final String LINKS = "from,to,delivery\n1,gw,0.9\n2,1,85%\n";
  private static final String WEATHER =
      "time,ghi\n1/13/2027 10:00 AM,100.5\n1/13/27 11:00,1200\n13 Jan 2027 12:00Z,NaN\n1799845200,20\n";

  private static final List<String> TOKENS =
      List.of(
          "\n",
          "\r",
          "\"",
          "'",
          ",",
          ";",
          "\t",
          " ",
          "|",
          "#",
          "-",
          ":",
          ": ",
          "{",
          "}",
          "[",
          "]",
          "&a ",
          "*a",
          "*radio",
          "!!",
          "? ",
          "---\n",
          "%",
          "/",
          ".",
          "\\",
          "\0",
          "\uFEFF",
          "😀",
          "°",
          "0",
          "13",
          "99",
          "1e999",
          "1e-999",
          "99999999999999999999",
          "NaN",
          "null",
          "mAh");

  static Stream<Named<Sample>> samples() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(LINKS.getBytes(UTF_8));
    }
    return Stream.of(
        sample("YAML", "site.yaml", SITE),
        sample("nodes", "nodes.csv", NODES),
        named("UTF-16", new Sample("nodes.csv", NODES.getBytes(UTF_16))),
        sample("no header", "nodes.csv", "1 21.5 23\n2 24.5 20\n"),
        sample("links", "links.csv", LINKS),
        named("gzip", new Sample("links.csv", packed.toByteArray())),
        sample("survey", "links.csv", " 1 gw 0.75\n 1 1 0.0\n 2 1 0.5\n 1 2 \n"),
        sample("k7", "links.csv", "{}\ndatetime,src,dst,pdr\n2027-01-01,1,gw,1.0\n,2,1,0.5\n"),
        sample("own weather", "weather.csv", WEATHER),
        sample(
            "EPW",
            "weather.csv",
            "LOCATION,a,b,c,d,1,41,-87,-6.0,201\nDATA PERIODS,1,1,Data\n"
                + "1986,1,1,10,0,?,1,1,1,1,0,0,9,50\n1986,1,1,11,0,?,1,1,1,1,0,0,9,90\n"),
        sample(
            "TMY3",
            "weather.csv",
            "1,TOWN,NC,-5.0,36,-80,273\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2)\n"
                + "01/01/1988,23:00,5\n01/01/1988,24:00,9\n"),
        sample(
            "PVGIS",
            "weather.csv",
            "Latitude (decimal degrees): 45\nIrradiance Time Offset (h): 0.17\ntime(UTC),G(h)\n"
                + "20180101:1000,50\n20180101:1100,90\n\nG(h): Global\n"),
        sample(
            "NSRDB",
            "weather.csv",
            "Source,Time Zone\nNSRDB,-7\nYear,Month,Day,Hour,Minute,GHI\n"
                + "2017,1,1,10,0,50\n2017,1,1,10,30,90\n"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void damageIsReadOrRefused(Sample sample, @TempDir Path path) {
    SiteFolder folder = new SiteFolder(path);
    Path site = folder.save("site.yaml", SITE);
    folder.save("nodes.csv", NODES);
    folder.save("links.csv", LINKS);
    folder.save("weather.csv", WEATHER);
    folder.save(sample.name(), sample.bytes());
    assertThat(SiteFile.read(site).site().links()).hasSize(2);

    int refused = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      byte[] bytes = mutated(sample.bytes(), new Random(seed));
      Path file = folder.save(sample.name(), bytes);
      try {
        refused += isRefused(() -> SiteFile.read(site)) ? 1 : 0;
        if (sample.name().matches("(nodes|links).csv")) {
          isRefused(() -> Inventory.read(file, null, 1000));
        }
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ":\n" + new String(bytes, UTF_8), e);
      }
    }
    assertThat(refused).isPositive();
  }

  private static boolean isRefused(Runnable reading) {
    try {
      reading.run();
      return false;
    } catch (Refusal refusal) {
      assertThat(refusal.exitStatus()).isEqualTo(2);
      assertThat(refusal.getMessage()).doesNotContain("Exception", "\0");
      return true;
    }
  }

  /** Replaces a few short spans with nothing, a stray byte, a token or another span. */
  private static byte[] mutated(byte[] sound, Random random) {
    byte[] bytes = sound;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int from = random.nextInt(bytes.length);
      int to = random.nextInt(20) == 0 ? bytes.length : from + random.nextInt(5);
      int other = random.nextInt(bytes.length);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, from);
      switch (random.nextInt(5)) {
        case 0 -> {}
        case 1 -> out.write(random.nextInt(256));
        case 2 -> out.write(bytes, other, Math.min(random.nextInt(30), bytes.length - other));
        default -> out.writeBytes(TOKENS.get(random.nextInt(TOKENS.size())).getBytes(UTF_8));
      }
      if (to < bytes.length) {
        out.write(bytes, to, bytes.length - to);
      }
      bytes = out.toByteArray();
    }
    return bytes;
  }

  private static Named<Sample> sample(String kind, String name, String text) {
    return named(kind, new Sample(name, text.getBytes(UTF_8)));
  }
}
