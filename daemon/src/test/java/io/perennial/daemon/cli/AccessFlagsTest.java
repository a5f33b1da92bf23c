package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.security.Access;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** A daemon that starts by mistake would run for ever, hence the time-out. */
@Timeout(90)
class AccessFlagsTest {
  private static final String LONG = "s3cret-0123456789";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--http-host=0.0.0.0, Give it a token with --http-token-file",
    "--mqtt-host=0.0.0.0, Give it a login with --mqtt-user",
    "--http-token=s3cret, has 6 characters but must have 16",
    "--http-token=, --http-token is empty",
    "--http-read-token=LONG!, may have only letters",
    "--http-token=LONG --http-read-token=LONG, readers could write",
    "--http-token=LONG --http-token-file=token, Keep one",
    "--http-token-file=no-such-token, no-such-token",
    "--http-rate=-1, --http-rate is -1",
    "--http-origin=sensors.test, must be the page's URL",
    "--http-origin=https://ann:LONG@sensors.test, must be the page's URL",
    "--http-key=key, Give --http-cert",
    "--mqtt-user=gw, has no password",
    "--mqtt-password=LONG, Give --mqtt-user",
    "--mqtt-user=gw --mqtt-password=s3cret, must have 16",
    "--broker-ca=ca.pem, Name that broker with --broker",
    "--http-tokn=LONG, --http-tokn",
    "--http-rate --mqtt-password=LONG, Expected parameter",
    "--brokr=tcp://gw:LONG@host.test --advice, --brokr"
  })
  void whatIsUnsafeOrCannotWorkIsRefusedWithoutItsSecret(String flags, String complaint)
      throws IOException {
    Path site = Files.writeString(folder.resolve("site.yaml"), RunCommandTest.SITE);
    List<Object> words = new ArrayList<>(List.of("run", site, "--http-port=0", "--mqtt-port=0"));
    words.addAll(List.of(flags.replace("LONG", LONG).split(" ")));

    Invocation run = Invocation.of(words.toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(complaint).doesNotContain("s3cret");
  }

  @Test
  void thereIsNoRateLimitUntilThereIsAToken() throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "\uFEFF" + LONG + "\r\n");

    assertThat(read()).isEqualTo(Access.LOCAL);
    Access locked = read("--http-token-file=" + file);
    assertThat(locked.http().requestsPerSecond()).isEqualTo(100);
    assertThat(locked.http().token().reveal()).isEqualTo(LONG);
    assertThat(locked.toString()).doesNotContain("s3cret");
  }

  /** These addresses are only read, and never dialled. */
  @ParameterizedTest
  @CsvSource({"tcp://broker.test, 1", "mqtts://broker.test, 0", "tcp://localhost, 0"})
  void aPasswordThatWouldCrossTheNetworkInTheClearIsWarnedOf(String url, int warned) {
    List<String> warnings = new ArrayList<>();

    CommandLine.populateCommand(new LoginOptions(), "--broker-user=u", "--broker-password=p")
        .at(url, warnings);

    assertThat(warnings).hasSize(warned);
  }

  private static Access read(String... flags) {
    return CommandLine.populateCommand(new AccessOptions(), flags).read(true, new ArrayList<>());
  }
}
