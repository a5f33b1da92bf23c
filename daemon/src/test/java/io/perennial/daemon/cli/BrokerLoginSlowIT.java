package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Guarded;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerLoginSlowIT {
  private static final String USER = "farm@ttn";
  private static final String PASSWORD = "NNSXS.s3cret:%@/";

  @TempDir Path folder;

  @Test
  void thePasswordComesFromAFileOrAVariableAndIsNeverLogged() throws Exception {
    Path users = folder.resolve("users");
    String tool = Prerequisites.program("mosquitto_passwd").toString();
    assertThat(
            new ProcessBuilder(tool, "-c", "-b", users.toString(), USER, PASSWORD)
                .start()
                .waitFor())
        .isZero();
    Files.writeString(folder.resolve("site.yaml"), RunCommandTest.SITE);
    Files.writeString(folder.resolve("key"), PASSWORD + "\r\n");
    // Started by root, Mosquitto would become a user who cannot read this folder.
    String sameUser = "user " + System.getProperty("user.name");

    try (Mosquitto broker =
        new Mosquitto(folder, "allow_anonymous false", "password_file " + users, sameUser)
            .start()) {
      try (Program daemon = run(broker, "PERENNIAL_BROKER_PASSWORD_FILE", "key")) {
        eventually(() -> assertThat(daemon.web().get("/readyz").status()).isEqualTo(200));
        assertThat(daemon.log()).doesNotContain("s3cret");
      }
      try (Program daemon = run(broker, "PERENNIAL_BROKER_PASSWORD", "wrong-s3cret")) {
        eventually(() -> assertThat(daemon.log()).contains("Not authorized"));
        assertThat(daemon.log()).doesNotContain("s3cret");
      }
    }
  }

  @Test
  void noSecretOfTheDaemonsOwnIsLoggedHoweverMuchIsLogged() throws Exception {
    Files.writeString(folder.resolve("site.yaml"), RunCommandTest.SITE);
    Files.writeString(folder.resolve("token"), Guarded.TOKEN + "\n");
    Files.writeString(
        folder.resolve("logback.xml"),
        """
        <configuration>
          <appender name="err" class="ch.qos.logback.core.ConsoleAppender">
            <target>System.err</target>
            <encoder><pattern>%msg%n</pattern></encoder>
          </appender>
          <root level="debug"><appender-ref ref="err"/></root>
        </configuration>
        """);
    Map<String, String> variables =
        Map.of(
            "JDK_JAVA_OPTIONS", "-Dlogback.configurationFile=logback.xml",
            "PERENNIAL_HTTP_TOKEN_FILE", "token",
            "PERENNIAL_MQTT_USER", "gateway",
            "PERENNIAL_MQTT_PASSWORD", PASSWORD);

    try (Program daemon =
        new Program(folder, variables, "run", "site.yaml", "--http-port=0", "--mqtt-port=0")) {
      Web web = daemon.web();
      web.awaitReady();
      for (String header : List.of("Bearer s3cret", "Bearer \"s3cret", "Bearer " + Guarded.TOKEN)) {
        assertThat(web.send(web.request("/").header("Authorization", header)).status())
            .isEqualTo(header.endsWith(Guarded.TOKEN) ? 200 : 401);
      }

      assertThat(daemon.log()).contains("The token is wrong.").doesNotContain("s3cret");
    }
  }

  private Program run(Mosquitto broker, String variable, String value) throws IOException {
    return new Program(
        folder,
        Map.of(variable, value),
        "run",
        "site.yaml",
        "--http-port=0",
        "--broker=" + broker.address(),
        "--broker-user=" + USER);
  }
}
