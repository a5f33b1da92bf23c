package io.perennial.daemon.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class UtcTimeTest {
  @Test
  void itAgreesWithTheJdkOnTimesAndOnTheirMisprints() {
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      long unitNanos = (long) Math.pow(1_000, random.nextInt(4));
      Instant time =
          Instant.ofEpochSecond(random.nextLong(1L << 33), unitNanos * random.nextInt(1_000));
      assertThat(UtcTime.parse(time.toString())).isEqualTo(time);

      StringBuilder misprint = new StringBuilder(time.toString());
      misprint.setCharAt(random.nextInt(misprint.length()), "0369.:Z".charAt(random.nextInt(7)));
      Object ours = outcome(() -> UtcTime.parse(misprint.toString()));
      if (ours != null) {
        assertThat(ours)
            .as("%s", misprint)
            .isEqualTo(outcome(() -> OffsetDateTime.parse(misprint).toInstant()));
      }
    }
  }

  private static Object outcome(Supplier<Instant> reader) {
    try {
      return reader.get();
    } catch (DateTimeException e) {
      return "refused";
    }
  }
}
