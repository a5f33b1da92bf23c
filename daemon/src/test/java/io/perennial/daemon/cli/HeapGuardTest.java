package io.perennial.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final List<Integer> exits = new ArrayList<>();
  private final HeapGuard guard = new HeapGuard(new PrintStream(err, true, UTF_8), exits::add);

  @Test
  void aThreadThatRunsOutOfMemoryEndsTheProcess() {
    guard.uncaughtException(Thread.currentThread(), new OutOfMemoryError());

    assertThat(exits).containsExactly(1);
    assertThat(err.toString(UTF_8)).contains("JAVA_OPTS=-Xmx");
  }

  @Test
  void anyOtherFailureIsOnlyPrinted() {
    guard.uncaughtException(Thread.currentThread(), new IllegalStateException("a bug"));

    assertThat(exits).isEmpty();
    assertThat(err.toString(UTF_8)).contains("IllegalStateException: a bug");
  }
}
