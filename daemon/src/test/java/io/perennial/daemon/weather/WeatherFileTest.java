package io.perennial.daemon.weather;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeatherFileTest {
  private static final String EPW =
      "LOCATION,Town,,,,,42,-88,-6.0,200\nCOMMENTS 2,\"as is\nDATA PERIODS,1,1,Data\n";
  private static final String TMY3 =
      "1,\"TOWN, FIELD\",NC,-5.0,36,-80,273\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2)\n";
  private static final String NSRDB =
      "Source,Time Zone,Local Time Zone\nNSRDB,0,-7\n \nYear,Month,Day,Hour,Minute,Clearsky GHI,GHI\n";
  private static final String PVGIS = "Latitude (decimal degrees):\t45.000\n";

  @TempDir Path folder;

  @Test
  void epwHoursEndAtTheirTimeInTheFilesZone() throws IOException {
    WeatherFile file = read(EPW + splicedYear(WeatherFileTest::epwRow));

    assertThat(file.warnings()).isEmpty();
    assertEquals(Instant.parse("2027-01-01T06:00:00Z"), file.sunlight().start());
    assertEquals(Duration.ofDays(365), file.sunlight().length());
    assertEquals(312, at(file, "2027-03-09T18:00:00Z"));
    assertEquals(1223, at(file, "2028-01-01T05:59:00Z"));
    assertEquals(211.5, file.climate().monthlyWattsPerSquareMetre().get(1), 1e-9);
  }

  @Test
  void epwFromPvgisIsInUtcWhateverZoneItNames() throws IOException {
    String head = EPW.replace("\"as is", "Irradiance Time Offset (h):-0.5");

    assertEquals(
        312, at(read(head + splicedYear(WeatherFileTest::epwRow)), "2027-03-09T12:00:00Z"));
  }

  @Test
  void tmy3MarksAreFilledAndToldOf() throws IOException {
    String year =
        splicedYear(t -> "%tm/%<td/%<tY,%02d:00,%d".formatted(t, t.getHour() + 1, light(t)));

    WeatherFile file = read(TMY3 + year.replaceAll("(03/09/\\d+,(?:09|1\\d):00),\\d+", "$1,-9900"));

    assertEquals(312, at(file, "2027-03-09T17:30:00Z"));
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("line 1619", "missing for 11 hours", "9 March 08:00");
  }

  @Test
  void typicalYearLosesItsLeapDay() throws IOException {
    String leapDay = rows("2000-02-29", 24, WeatherFileTest::epwRow).replace("2000,", "1977,");

    WeatherFile file = read(EPW + splicedYear(WeatherFileTest::epwRow) + leapDay);

    assertEquals(300, at(file, "2027-03-01T06:00:00Z"));
    assertThat(file.warnings()).singleElement().asString().contains("29 February is left out");
  }

  @Test
  void realYearKeepsItsDatesAndItsLeapDay() throws IOException {
    WeatherFile file =
        read(
            NSRDB
                + rows(
                    "2020-01-01",
                    366 * 24,
                    t -> "%tY,%<tm,%<td,%<tH,30,999,%d".formatted(t, light(t))));

    assertThat(file.warnings()).isEmpty();
    assertEquals(Instant.parse("2020-01-01T00:00:00Z"), file.sunlight().start());
    assertEquals(223, at(file, "2020-02-29T23:59:00Z"));
  }

  @Test
  void pvgisSeriesSumsItsPartsAndMustBeHorizontal() throws IOException {
    String series =
        PVGIS
            + "Slope: 0 deg.\ntime,Gb(i),Gd(i),Gr(i)\n20200101:1110,100,20,0\n20200101:1210,200,30,0\n\nWD10m: wind (0 = N, 90 = E)\nPVGIS (c) European Union, 2001-2025\n";

    assertEquals(230, at(read(series), "2020-01-01T11:41:00Z"));
    assertThat(refusal(series.replace("0 deg", "35 deg"))).contains("line 3", "must be horizontal");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,ghi\n2027-06-01T11:00:00Z,100\n2027-06-01T12:00:00Z,250.5\n",
        "\n2027-06-01T11:00Z,100\n2027-06-01T12:00Z,250.5",
        "Roof\nDate;Time (UTC);Irradiance (W/m²)\r\n2027/6/1;12:00;250,5\r\n2027/6/1;11:00;100,0\r\n",
        "value\ttimestamp\n100\t2027-06-01 06:00-05:00\n250.5\t2027-06-01 14:00+0200\n",
        "time,ghi\n1811847600,100\n1811851200000,250.5\n1811851200,250.5\n"
      })
  void plainTablesReadAlike(String table) throws IOException {
    WeatherFile file = WeatherFile.read(Files.writeString(folder.resolve("sun"), table, UTF_16));

    assertEquals(Instant.parse("2027-06-01T11:00:00Z"), file.sunlight().start());
    assertEquals(250.5, at(file, "2027-06-01T12:59:00Z"));
    assertThat(file.climate()).isNull();
    assertThat(file.warnings()).singleElement().asString().contains("covers only 2 hours");
  }

  @Test
  void shortGapIsBridgedAndNightOffsetIsDark() throws IOException {
    WeatherFile file =
        read(
            "time,ghi\n2027-06-01 04:00,-2\n2027-06-01 05:00,100\n2027-06-01 07:00,300\n2027-06-01 08:00,350\n");

    assertEquals(0, at(file, "2027-06-01T04:00:00Z"));
    assertEquals(200, at(file, "2027-06-01T06:00:00Z"));
    assertThat(file.warnings()).anyMatch(warning -> warning.contains("taken as UTC"));
  }

  @Test
  void valuesThatLookLikeKilowattsAreQueried() throws IOException {
    assertThat(read("time_s,ghi\n0,0.2\n3600,0.85\n").warnings())
        .anyMatch(warning -> warning.contains("line 3: the brightest irradiance is only 0.85"));
  }

  @Test
  void yearThatIsCutShortIsRefused() {
    String year = splicedYear(WeatherFileTest::epwRow);

    assertThat(refusal(EPW + year.substring(0, year.indexOf("1982,12,1,1,"))))
        .contains("missing for 31 days from 1 December");
    assertThat(refusal(EPW + year.replaceAll("\\d+\n", "9999\n")))
        .contains("missing from every row");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                   | the file is empty
          {"outputs": []}                                      | this is JSON
          a,b~1,2                                              | no column named time
          time,temperature~2027-01-01,3                        | line 1: there is no column of global horizontal irradiance
          time,ghi (kW/m2)~2027-01-01,0.3                      | give it in W/m2
          time,ghi~2027-01-01,3                                | at least two
          time,ghi~01/02/2027 10:00,3                          | line 2: the time is "01/02/2027 10:00"
          time,ghi~2027-02-30,3                                | one that the calendar has
          time,ghi~2027-01-01 25:00,3                          | from 00:00 to 24:00
          time,ghi~2027-01-01,3,5                              | line 2: the row has 3 cells
          time,ghi~2027-01-01,54000                            | line 2: the irradiance is "54000"
          time,ghi~2027-01-01,3~2027-01-01,4                   | line 3: this row has the time of line 2
          time,ghi~2027-01-01,3~2027-02-01,4                   | a day apart at most
          time_s,ghi~0,1~600,2~1500,3                          | on even steps
          time_s,ghi~0,1~1,2~2,3~99999999,4                    | over the limit of 2,000,000 steps
          time_s,ghi~0,1~60,2~120,3~600,4                      | At most a quarter
          time_s,ghi~0,1~3600,2~86400,3~90000,4                | with 0 for the night
          """)
  void faultIsRefusedByName(String lines, String cause) {
    assertThat(refusal(lines.replace('~', '\n'))).contains(cause);
  }

  @Test
  void aSpreadsheetsDatesAreSettledByTheFirstThatReadsOneWay() throws IOException {
    WeatherFile file =
        read("Date;Time;GHI\n12/01/2027;11:00 PM;1,5\n13/01/2027;12:00 AM;2,5\nTotal;;4\n");

    assertEquals(Instant.parse("2027-01-12T23:00:00Z"), file.sunlight().start());
  }

  @Test
  void publishedColumnsMayBeMoved() throws IOException {
    WeatherFile pvgis = read(PVGIS + "G(h),time(UTC)\n50,20180101:1000\n90,20180101:1100\n");
    WeatherFile tmy3 =
        read(
            "1,TOWN,NC,-5.0\nGHI (W/m^2),Time (HH:MM),Date (MM/DD/YYYY)\n5,10:00,01/02/1988\n9,11:00,01/02/1988\n");

    assertEquals(Instant.parse("2018-01-01T09:30:00Z"), pvgis.sunlight().start());
    assertEquals(Instant.parse("1988-01-02T14:00:00Z"), tmy3.sunlight().start());
  }

  /** Tells the month and the hour at a glance. */
  private static int light(LocalDateTime start) {
    return 100 * start.getMonthValue() + start.getHour();
  }

  private static String epwRow(LocalDateTime t) {
    return "%d,%d,%d,%d,0,?,1,1,1,1,0,0,9999,%d"
        .formatted(t.getYear(), t.getMonthValue(), t.getDayOfMonth(), t.getHour() + 1, light(t));
  }

  private static String splicedYear(Function<LocalDateTime, String> row) {
    return rows("2027-01-01", 365 * 24, t -> row.apply(t.withYear(1994 - t.getMonthValue())));
  }

  private static String rows(String day, int hours, Function<LocalDateTime, String> row) {
    return IntStream.range(0, hours)
        .mapToObj(LocalDate.parse(day).atStartOfDay()::plusHours)
        .map(row)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static double at(WeatherFile file, String time) {
    return file.sunlight().wattsPerM2(Instant.parse(time));
  }

  private WeatherFile read(String text) throws IOException {
    return WeatherFile.read(Files.writeString(folder.resolve("sun"), text));
  }

  private String refusal(String text) {
    return assertThrows(Refusal.class, () -> read(text)).getMessage();
  }
}
