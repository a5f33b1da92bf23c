package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.cluster.ClusterOptions;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.Secret;
import io.perennial.daemon.store.DataLocation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Only reads flags: nothing is reached. */
class ClusterFlagsTest {
  private static final DataLocation SERVER = DataLocation.parse("postgresql://me@127.0.0.1/fleet");

  @Test
  void aDaemonWorksAloneUnlessItIsGivenSeeds() {
    assertThat(new ClusterFlags().read(true, SERVER)).isNull();
  }

  @Test
  void addressesHaveOneSpellingAndAUsualPort() {
    ClusterOptions options = flags("--cluster-seeds=LocalHost,[::1]:7000").read(true, SERVER);
    assertThat(options.seeds()).hasToString("[localhost:7355, [::1]:7000]");
    assertThat(options.self()).hasToString("127.0.0.1:7355");
  }

  @Test
  void aClusterNeedsASharedBrokerAndStore() {
    ClusterFlags flags = flags("--cluster-seeds=127.0.0.1");
    assertThatThrownBy(() -> flags.read(false, SERVER)).hasMessageContaining("needs --broker");
    assertThatThrownBy(() -> flags.read(true, DataLocation.parse("folder")))
        .hasMessageContaining("--data postgresql://");
  }

  @Test
  void aLinkWithoutTlsIsWarnedOfOnlyWhereItWouldGetRoundAToken() {
    ClusterOptions plain = flags("--cluster-seeds=127.0.0.1").read(true, SERVER);
    HttpAccess locked = new HttpAccess(new Secret("0123456789abcdef"), null, null, List.of(), 0);
    List<String> warnings = new ArrayList<>();

    ClusterFlags.warnOfSideDoor(plain, HttpAccess.LOCAL, warnings);
    ClusterFlags.warnOfSideDoor(null, locked, warnings);
    assertThat(warnings).isEmpty();

    ClusterFlags.warnOfSideDoor(plain, locked, warnings);
    assertThat(warnings).singleElement().asString().contains("127.0.0.1:7355, without the token");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --cluster-address=127.0.0.1 | without --cluster-seeds
          --cluster-seeds=127.0.0.1:70000 | has "127.0.0.1:70000" but needs a host
          --cluster-seeds=a.invalid | other machines cannot reach it
          --cluster-seeds=a.invalid --cluster-address=0.0.0.0 | names no machine
          --cluster-seeds=a.invalid --cluster-address=b.invalid | beyond loopback needs both
          --cluster-seeds=127.0.0.1 --cluster-listen=0.0.0.0 | beyond loopback needs both
          --cluster-seeds=127.0.0.1 --cluster-cert=a.pem | needs both --cluster-ca
          """)
  void aMistakeIsNamed(String words, String complaint) {
    assertThatThrownBy(() -> flags(words).read(true, SERVER))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(complaint);
  }

  private static ClusterFlags flags(String words) {
    return CommandLine.populateCommand(new ClusterFlags(), words.split(" "));
  }
}
