package io.perennial.daemon.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MachineClockTest {
  private static final Duration HOUR = Duration.ofHours(1);

  private final List<Duration> jumps = new ArrayList<>();
  private Instant wall = Instant.parse("2027-01-01T00:00:00Z");
  private long nanos;
  private Runnable inRead = () -> {};
  private final MachineClock clock =
      new MachineClock(
          () -> {
            Instant read = wall;
            inRead.run();
            return read;
          },
          () -> nanos);

  @BeforeEach
  void listen() {
    clock.onJump(jumps::add);
  }

  @Test
  void eachJumpIsToldOnceWithItsSizeAndDirection() {
    wall = wall.plus(HOUR);
    assertThat(clock.instant()).isEqualTo(wall);
    clock.instant();
    wall = wall.minus(HOUR.multipliedBy(2));
    clock.instant();

    assertThat(jumps).containsExactly(HOUR, HOUR.multipliedBy(-2));
  }

  @Test
  void passingTimeAndALeapSecondAreNoJumps() {
    pass(HOUR);
    clock.instant();
    wall = wall.minusSeconds(1);
    clock.instant();

    assertThat(jumps).isEmpty();
  }

  @Test
  void aProcessThatIsFrozenInMidReadSeesNoJump() {
    inRead = () -> pass(HOUR);
    clock.instant();
    inRead = () -> {};
    clock.instant();

    assertThat(jumps).isEmpty();
  }

  private void pass(Duration time) {
    wall = wall.plus(time);
    nanos += time.toNanos();
  }
}
