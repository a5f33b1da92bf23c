package io.perennial.daemon.packaging;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static io.perennial.daemon.Prerequisites.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import io.perennial.daemon.page.Browser;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tarball, unpacked far from the checkout into a path with spaces, and run through links. */
class TarballSlowIT {
  private static final String VERSION = System.getProperty("perennial.version");
  private static final String PAGE = "Status page:? +(\\S+)\\s";

  @TempDir static Path elsewhere;
  private static Path home;
  private static Path launcher;

  @TempDir Path work;
  private Process process;

  @BeforeAll
  static void unpack() throws Exception {
    home = unpackInto(Files.createDirectory(elsewhere.resolve("my programs")));
    Path relative = elsewhere.relativize(home.resolve("bin/perennial"));
    Path first = Files.createSymbolicLink(elsewhere.resolve("first link"), relative);
    launcher = Files.createSymbolicLink(elsewhere.resolve("perennial"), first);
  }

  private static Path unpackInto(Path folder) throws Exception {
    Path tarball = ROOT.resolve("daemon/target/perennial-" + VERSION + ".tar.gz");
    Process tar =
        new ProcessBuilder("tar", "-xzf", tarball.toString(), "-C", folder.toString()).start();
    assertThat(tar.waitFor()).isZero();
    return folder.resolve("perennial-" + VERSION);
  }

  @AfterEach
  void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Test
  void itKnowsItsVersionAndHoldsWhatTheManualNames() throws Exception {
    start(Map.of(), "--version");

    assertThat(exitStatus()).isZero();
    assertThat(said()).isEqualToIgnoringNewLines("perennial " + VERSION);
    assertThat(
            List.of(
                "README.md",
                "config/tunnel/nodes.csv",
                "docs/install.md",
                "docs/schemas/site.schema.json",
                "grafana/prometheus/alerts.yml",
                "packaging/perennial.service"))
        .allSatisfy(file -> assertThat(home.resolve(file)).isRegularFile());
  }

  @Test
  void theDemosPageIsLive() throws Exception {
    try (Browser browser = new Browser(work)) {
      start(Map.of(), "demo", "--http-port=0", "--mqtt-port=0");
      browser.open(page(), 1280);
      List<String> first = browser.texts("#facts");

      eventually(() -> assertThat(browser.texts("#facts")).isNotEqualTo(first));
      assertThat(browser.texts("#stale")).isEmpty();
    }
    process.destroy();
    assertThat(exitStatus()).isZero();
  }

  @Test
  void theContainersHealthCheckAndTheUnitsReloadWork() throws Exception {
    Prerequisites.program("curl");
    Prerequisites.hangUps();
    Path site = Files.copy(home.resolve("config/footbridge.yaml"), work.resolve("site.yaml"));
    start(
        Map.of(
            "PERENNIAL_SITE", site.toString(),
            "PERENNIAL_HTTP_PORT", "0",
            "PERENNIAL_MQTT_PORT", "0"),
        "run");
    Web web = new Web(page());
    Map<String, String> environment =
        Map.of(
            "PERENNIAL_HTTP_PORT", String.valueOf(web.base().getPort()),
            "MAINPID", String.valueOf(process.pid()));

    assertThat(shell("Dockerfile", " CMD (curl .*)", environment)).isZero();

    Files.writeString(site, Files.readString(site).replace("bearing-e", "bearing-east"));
    assertThat(shell("packaging/perennial.service", "ExecReload=(.*)", environment)).isZero();
    eventually(
        () ->
            assertThat(web.get("/api/v1/sites/footbridge/nodes").body()).contains("bearing-east"));

    process.destroy();
    assertThat(exitStatus()).isZero();
    assertThat(shell("Dockerfile", " CMD (curl .*)", environment)).isOne();
  }

  @Test
  void archivedClassesAreUsedUntilTheJarChanges() throws Exception {
    // Java 17 archives nothing from a jar whose path has a space.
    Path plain = unpackInto(work);
    Path usersLog = work.resolve("uplinks.jsonl");
    start(plain.resolve("bin/archive-classes"), Map.of("PERENNIAL_RECORD", usersLog.toString()));
    assertThat(exitStatus()).as(said()).isZero();
    assertThat(usersLog).doesNotExist();

    start(plain.resolve("bin/perennial"), Map.of("JAVA_OPTS", "-Xlog:class+load"), "--version");
    assertThat(exitStatus()).isZero();
    assertThat(said()).contains("io.perennial.daemon.cli.Main source: shared objects file");

    Files.setLastModifiedTime(plain.resolve("perennial.jar"), FileTime.fromMillis(0));
    start(plain.resolve("bin/perennial"), Map.of(), "--version");
    assertThat(exitStatus()).isZero();
    assertThat(said()).isEqualToIgnoringNewLines("perennial " + VERSION);
  }

  private void start(Map<String, String> environment, String... args) throws IOException {
    start(launcher, environment, args);
  }

  private void start(Path program, Map<String, String> environment, String... args)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(program.toString());
    builder.command().addAll(List.of(args));
    builder.environment().keySet().removeIf(name -> name.startsWith("PERENNIAL_"));
    builder.environment().putAll(environment);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process =
        builder
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(work.resolve("said").toFile())
            .start();
  }

  /** Runs the command that a packaging file holds. */
  private static int shell(String file, String regex, Map<String, String> environment)
      throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", find(regex, Files.readString(ROOT.resolve(file))));
    builder.environment().putAll(environment);
    return builder.start().waitFor();
  }

  private URI page() throws IOException {
    eventually(() -> assertThat(said()).containsPattern(PAGE));
    return URI.create(find(PAGE, said()));
  }

  private int exitStatus() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  private String said() throws IOException {
    return Files.readString(work.resolve("said"));
  }

  private static String find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }
}
