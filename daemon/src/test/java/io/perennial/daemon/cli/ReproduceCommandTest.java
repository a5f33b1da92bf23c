package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReproduceCommandTest {
  @Test
  void anUnknownPaperIsRefusedWithTheKnownOnes() {
    Invocation run = Invocation.of("reproduce", "eamp", "newton");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("\"newton\"", "guimaraes", "eamp");
  }

  @Test
  void aReportThatCannotBeWrittenIsRefusedBeforeAnyRun() {
    Invocation run = Invocation.of("reproduce", "--report", "no/such/folder/out.html");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("its folder does not exist");
  }
}
