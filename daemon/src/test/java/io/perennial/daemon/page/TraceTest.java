package io.perennial.daemon.page;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

  private final Trace trace = new Trace();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void yearsOfReadingsKeepTheirStartTheirExtremesAndTheLatestWithNoLongGap(int seed) {
    Random random = new Random(seed);
    List<Reading> all = new ArrayList<>();
    for (int hour = 0; hour < 20_000; hour++) {
      all.add(at(hour, random.nextFloat()));
      trace.add(all.get(hour));
    }

    List<Reading> kept = trace.readings();
    assertThat(kept)
        .hasSizeLessThanOrEqualTo(Trace.MOST)
        .isSortedAccordingTo(comparing(Reading::time))
        .startsWith(all.get(0))
        .contains(Collections.min(all, comparingDouble(Reading::energyJoules)))
        .contains(Collections.max(all, comparingDouble(Reading::energyJoules)))
        .containsAll(all.subList(all.size() - Trace.RECENT, all.size()));
    for (int i = 1; i < kept.size(); i++) {
      assertThat(Duration.between(kept.get(i - 1).time(), kept.get(i).time()))
          .isLessThan(Duration.ofHours(all.size() / 15));
    }
  }

  @Test
  void aReadingOfTheSameMomentReplacesTheLastAndAnOlderOneIsDropped() {
    List.of(at(1, 9), at(2, 8), at(2, 7), at(0, 6)).forEach(trace::add);
    assertThat(trace.readings()).containsExactly(at(1, 9), at(2, 7));
  }

  private static Reading at(int hour, double joules) {
    return new Reading(START.plus(Duration.ofHours(hour)), joules);
  }
}
