package io.perennial.daemon.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class PulseTest {
  private final List<CompletableFuture<Void>> probes = new ArrayList<>();

  @Test
  void aSiteThatStopsAnsweringIsNotReadyUntilItAnswers() {
    Pulse pulse =
        new Pulse(
            () -> {
              probes.add(new CompletableFuture<>());
              return probes.get(probes.size() - 1);
            });

    beat(pulse, Pulse.MOST_MISSED_BEATS);
    assertThat(pulse.problem()).isEmpty();
    beat(pulse, 1);
    assertThat(pulse.problem()).get().asString().contains("stuck or behind for 10 s");
    assertThat(probes).hasSize(1);

    probes.get(0).complete(null);
    beat(pulse, 1);
    assertThat(pulse.problem()).isEmpty();
  }

  @Test
  void aSiteThatRefusesOrCrashesOnEveryProbeIsNotReady() {
    Pulse pulse = new Pulse(() -> CompletableFuture.failedFuture(new RejectedExecutionException()));

    beat(pulse, Pulse.MOST_MISSED_BEATS + 1);

    assertThat(pulse.problem()).isPresent();
  }

  private static void beat(Pulse pulse, int times) {
    for (int k = 0; k < times; k++) {
      pulse.beat();
    }
  }
}
