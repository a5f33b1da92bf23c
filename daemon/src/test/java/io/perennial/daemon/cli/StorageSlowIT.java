package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Postgres;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class StorageSlowIT {
  private static final Path SITE = Prerequisites.ROOT.resolve("config/footbridge.yaml");
  private static final String API = "/api/v1/sites/footbridge";
  private static final String TOPICS = "perennial/v1/footbridge/";

  @TempDir private Path folder;

  /** A limit on the size of the daemon's files stands in for the disk: its writes really fail. */
  @Test
  void fullDiskLosesNothingAndPassesByItself() throws Throwable {
    Path prlimit = Prerequisites.program("prlimit");
    Path data = folder.resolve("data");
    try (Mosquitto broker = new Mosquitto(folder).start();
        Program daemon = run(broker, data)) {
      outage(
          broker,
          daemon,
          data.toString(),
          () -> limitFiles(prlimit, daemon, "4096"),
          () -> limitFiles(prlimit, daemon, "unlimited"));

      Invocation second =
          Invocation.of("run", SITE, "--data", data, "--http-port=0", "--mqtt-port=0");
      assertThat(second.status()).isOne();
      assertThat(second.err()).contains(data.toString(), "process " + daemon.pid());

      Path copy = folder.resolve("copy");
      Invocation backup =
          Invocation.with(Map.of("PERENNIAL_DATA", data.toString()), "backup", copy);
      assertThat(backup.out()).as(backup.err()).startsWith("Copied footbridge to " + copy);
      daemon.kill();
      try (Program restored = run(broker, copy)) {
        Web web = restored.web();
        eventually(() -> assertThat(web.get(API + "/nodes").body()).contains("20123"));
      }
    }
  }

  @Test
  void serverThatCrashesLosesNothingEither() throws Throwable {
    try (Postgres postgres = new Postgres();
        Mosquitto broker = new Mosquitto(folder).start();
        Program daemon = run(broker, postgres.newUrl() + "&password=hush")) {
      outage(broker, daemon, "postgresql://127.0.0.1", postgres::stop, postgres::start);
      assertThat(daemon.log()).contains("can be written again").doesNotContain("hush", "\tat ");
    }
  }

  private static void outage(
      Mosquitto broker, Program daemon, String place, Executable begin, Executable end)
      throws Throwable {
    Web web = daemon.web();
    try (Listener gateway = new Listener(broker.address(), TOPICS + "+/schedule")) {
      web.awaitReady();
      begin.execute();
      gateway.publish(TOPICS + "quarter-w/report", "{\"energy_j\": 20123}");
      gateway.publish(TOPICS + "quarter-e/event", "{\"type\": \"leaving\"}");
      eventually(() -> assertThat(web.get("/readyz").body()).contains(place));

      assertThat(web.get("/readyz").status()).isEqualTo(503);
      assertThat(web.get("/healthz").status()).isEqualTo(200);
      assertThat(web.scrape().value("perennial_store_failures_total")).isPositive();
      assertThat(web.get(API + "/nodes").body()).doesNotContain("20123");
      assertThat(gateway.payloads()).noneMatch(schedule -> schedule.contains("\"epoch\":2"));

      end.execute();
      eventually(() -> assertThat(web.get(API + "/nodes").body()).contains("20123"));
      eventually(() -> assertThat(gateway.payloads()).anyMatch(one -> one.contains("\"epoch\":2")));
      web.awaitReady();
    }
  }

  private Program run(Mosquitto broker, Object data) throws IOException {
    return new Program(
        folder,
        "run",
        SITE.toString(),
        "--http-port=0",
        "--broker=" + broker.address(),
        "--data=" + data);
  }

  private static void limitFiles(Path prlimit, Program daemon, String bytes) throws Exception {
    ProcessBuilder limit =
        new ProcessBuilder(prlimit.toString(), "--pid=" + daemon.pid(), "--fsize=" + bytes + ":");
    assertThat(limit.start().waitFor()).isZero();
  }
}
