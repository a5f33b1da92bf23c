package io.perennial.daemon.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-01-31T18:00:00Z",
        "2027-01-31 18:00",
        "2027-01-31 18:00:00.000 UTC",
        "2027-01-31T23:30:00+05:30",
        "2027-01-31T13:00:00-0500",
        "2027-01-31 19:00:00+01",
        "2027-01-31 19:00 GMT+1",
        "2027/1/31 18:00",
        "20270131T180000Z",
        "20270131:1800",
        "31.01.2027 18:00",
        "31.1.27 18.00",
        "31/01/2027 18:00",
        "31-01-2027 18:00",
        "1/31/2027 6:00:00 PM",
        "1/31/27 6 pm",
        "1/31/2027, 6:00\u202fPM",
        "31-Jan-27 18:00",
        "31 January 2027 18:00",
        "Jan 31, 2027 6:00 p.m.",
        "Sun, 31 Jan 2027 18:00:00 GMT",
        "1801418400",
        "1801418400.0",
        "1801418400000",
        "1801418400000000000",
        "46418 18:00",
        "46418.75",
        "46418,75"
      })
  void oneMomentHasManySpellings(String text) throws Unreadable {
    assertThat(read(ZoneOffset.UTC, text)).containsExactly(Instant.parse("2027-01-31T18:00:00Z"));
  }

  @Test
  void aLaterDateSettlesWhetherTheDayIsFirst() throws Unreadable {
    assertThat(read(ZoneOffset.UTC, "01/02/2027", "13/02/2027").get(0))
        .isEqualTo("2027-02-01T00:00:00Z");
    assertThat(read(ZoneOffset.UTC, "01/02/2027", "01/13/2027").get(0))
        .isEqualTo("2027-01-02T00:00:00Z");
  }

  @Test
  void twelveInTheMorningIsMidnight() throws Unreadable {
    assertThat(read(ZoneOffset.UTC, "2027-01-31 12:05 AM", "2027-01-31 12:05 PM"))
        .map(Instant::toString)
        .containsExactly("2027-01-31T00:05:00Z", "2027-01-31T12:05:00Z");
  }

  @Test
  void theHourThatComesTwiceIsReadInOrder() throws Unreadable {
    String twice = "2027-10-31 02:";

    assertThat(read(ZoneId.of("Europe/Paris"), twice + "10", twice + "40", twice + "10"))
        .map(Instant::toString)
        .containsExactly("2027-10-31T00:10:00Z", "2027-10-31T00:40:00Z", "2027-10-31T01:10:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/2027~02/02/2027, reads two ways",
    "13/01/2027~01/14/2027, with the day first",
    "27/01/02, all four digits",
    "2027-02-30, the calendar",
    "31 Foo 2027, the calendar",
    "2027-01-31 13:00 PM, from 00:00 to 24:00",
    "2027-01-31 18:00 CST, such as 2027-01-31T06:00:00Z",
    "600, such as 2027-01-31T06:00:00Z"
  })
  void whatIsInDoubtIsNotGuessed(String column, String cause) {
    assertThatThrownBy(() -> read(ZoneOffset.UTC, column.split("~", -1)))
        .isInstanceOf(Unreadable.class)
        .hasMessageContaining(cause);
  }

  private static List<Instant> read(ZoneId zone, String... column) throws Unreadable {
    Timestamps timestamps =
        new Timestamps(zone, test -> Stream.of(column).filter(test).findFirst());
    List<Instant> times = new ArrayList<>();
    for (String text : column) {
      times.add(timestamps.parse(new Value.Text(Place.whole(Path.of("log.csv")), text)));
    }
    return times;
  }
}
