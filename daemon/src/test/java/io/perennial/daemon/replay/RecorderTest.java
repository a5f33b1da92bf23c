package io.perennial.daemon.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.control.ClockMode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.model.Report;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final Instant NOW = Instant.parse("2027-03-01T06:00:00.250Z");
  private static final List<String> PAYLOADS =
      List.of(
          "",
          "online",
          "null",
          "\"quoted\"",
          "{\"a\": 1.10, \"a\": 1e999}",
          "{\n  \"é\": [\"}\\\"\", \"\u2028\", \"🔋\"]\n}\n",
          "{\"a\": 1} {\"b\": 2}",
          "{\"a\": 1}, \"topic\": \"forged\"",
          "[".repeat(100) + "]".repeat(100));

  /** A message as a log gives it back. */
  private record Read(String topic, String hex, @Nullable Instant received, boolean retained) {}

  private final List<Integer> unreadableLines = new ArrayList<>();
  private Path log;

  @BeforeEach
  void name(@TempDir Path folder) {
    log = folder.resolve("log.jsonl");
  }

  @Test
  void everyPayloadComesBackByteForByte() throws Exception {
    Random random = new Random(7);
    List<Read> written = new ArrayList<>();
    try (Recorder recorder = open(ClockMode.WALL)) {
      for (int i = 0; i < 2000; i++) {
        byte[] payload = PAYLOADS.get(i % PAYLOADS.size()).getBytes(UTF_8);
        if (i >= PAYLOADS.size() && payload.length > 0) {
          payload[random.nextInt(payload.length)] = (byte) random.nextInt();
        }
        String topic = "site \"α\"\n/" + i;
        recorder.record(topic, payload, i % 2 == 0);
        written.add(new Read(topic, HexFormat.of().formatHex(payload), NOW, i % 2 == 0));
      }
    }

    assertThat(readBack()).isEqualTo(written);
    assertThat(Files.readAllLines(log)).hasSameSizeAs(written);
  }

  @Test
  void aMessageIsInTheFileBeforeItIsClosed() throws Exception {
    try (Recorder recorder = open(ClockMode.WALL)) {
      recorder.record("a/b", "{\"v\": 3.1}".getBytes(UTF_8), false);

      assertThat(log)
          .hasContent("{\"topic\":\"a/b\",\"time\":\"" + NOW + "\",\"payload\":{\"v\": 3.1}}");
    }
  }

  @Test
  void aDaemonThatFollowsReportsRecordsNoArrivalTime() throws Exception {
    try (Recorder recorder = open(ClockMode.REPORTS)) {
      recorder.record("a/b", new byte[] {'1'}, false);
    }

    assertThat(readBack()).containsExactly(new Read("a/b", "31", null, false));
  }

  @Test
  void aLineTornByACrashSpoilsNothingThatIsAppended() throws Exception {
    Files.writeString(
        log, "{\"topic\":\"a/1\",\"payload\":1}\n{\"topic\":\"a/2\",\"payload\":{\"v");
    try (Recorder recorder = open(ClockMode.WALL)) {
      recorder.record("a/3", new byte[0], false);
    }

    assertThat(readBack()).extracting(Read::topic).containsExactly("a/1", "a/3");
    assertThat(unreadableLines).containsExactly(2);
  }

  @Test
  void recordingGoesOnOnceAFullDiskHasRoomAgain() throws Exception {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    int[] room = {10};
    OutputStream disk =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            if (room[0]-- <= 0) {
              throw new IOException("No space left on device");
            }
            kept.write(b);
          }
        };
    try (Recorder recorder = new Recorder("log", disk, null)) {
      recorder.record("a/1", new byte[0], false);
      room[0] = 1000;
      recorder.record("a/2", new byte[0], false);
    }
    Files.write(log, kept.toByteArray());

    assertThat(readBack()).extracting(Read::topic).containsExactly("a/2");
  }

  @Test
  void aFileThatIsNoRecordingIsLeftAlone() throws IOException {
    Files.writeString(log, "{\"site\": \"north\"}");

    assertThatThrownBy(() -> open(ClockMode.WALL))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("something other than a recording");
    assertThat(log).hasContent("{\"site\": \"north\"}");
  }

  @Test
  void aMissingFolderIsRefusedAtTheStart() {
    log = log.resolve("below");

    assertThatThrownBy(() -> open(ClockMode.WALL))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(log.toString());
  }

  private Recorder open(ClockMode mode) {
    return Recorder.open(log, mode, InstantSource.fixed(NOW));
  }

  private List<Read> readBack() throws Unreadable {
    List<Read> read = new ArrayList<>();
    Entries entries =
        new Entries() {
          @Override
          public void message(
              Place place, String topic, byte[] payload, @Nullable Instant at, boolean retained) {
            read.add(new Read(topic, HexFormat.of().formatHex(payload), at, retained));
          }

          @Override
          public void report(Place place, Report report) {
            throw new AssertionError(report);
          }

          @Override
          public void unreadable(Place place, String detail) {
            unreadableLines.add(place.line());
          }
        };
    new MessageLog(new Stamps(ZoneOffset.UTC), entries)
        .read(TextFile.readLog(log, 1, new Problems(log)));
    return read;
  }
}
