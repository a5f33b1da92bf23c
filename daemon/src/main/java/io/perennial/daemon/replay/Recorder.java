package io.perennial.daemon.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.control.ClockMode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Report;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends what a daemon hears to a log, before it is decoded. Each message is one write, so a
 * killed daemon loses nothing and the file can be read or truncated meanwhile. A write that fails
 * never stops the daemon. Any thread may call it.
 */
public final class Recorder implements AutoCloseable {
  /** Records nothing. */
  public static final Recorder OFF = new Recorder("", null, null);

  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

  private final String name;
  private final @Nullable InstantSource clock;
  private volatile @Nullable OutputStream out;
  private boolean midLine;
  private long lost;

  Recorder(String name, @Nullable OutputStream out, @Nullable InstantSource clock) {
    this.name = name;
    this.out = out;
    this.clock = clock;
  }

  /**
   * Opens a log, new or begun by an earlier run.
   *
   * @param file absent to record nothing
   * @param mode a daemon that follows the reports' times ignores when they arrive, so its log
   *     leaves that out, and is replayed the same way
   * @throws Refusal if the file cannot be written, or holds something else
   */
  public static Recorder open(@Nullable Path file, ClockMode mode, InstantSource clock) {
    if (file == null) {
      return OFF;
    }
    if (file.toString().endsWith(".gz")) {
      throw Refusal.badInput(
          "--record is %s, but a crash would damage a gzipped log. Leave out .gz, and pack it afterwards."
              .formatted(file));
    }
    try {
      boolean midLine = Files.isRegularFile(file) && endsMidLine(file);
      // Not a channel, which the interrupt of any one writer would close for all.
      OutputStream out = new FileOutputStream(file.toFile(), true);
      Recorder recorder = new Recorder(file.toString(), out, mode == ClockMode.WALL ? clock : null);
      recorder.midLine = midLine;
      return recorder;
    } catch (IOException e) {
      throw Refusal.badInput(
          "--record cannot write %s. Name a file in a folder that you may write to."
              .formatted(e.getMessage()));
    }
  }

  /** Records posted reports as if each had come on its node's topic. */
  public void record(String site, List<Report> reports) {
    if (out != null) {
      for (Report report : reports) {
        String topic = new Topic(site, report.node(), Topic.Kind.REPORT).name();
        record(topic, ReportJson.encode(report), false);
      }
    }
  }

  /** Records a posted notification under the empty topic, which no MQTT message can have. */
  public void recordPosted(byte[] body) {
    record("", body, false);
  }

  public void record(String topic, byte[] payload, boolean retained) {
    if (out != null) {
      append(topic, payload, retained);
    }
  }

  private synchronized void append(String topic, byte[] payload, boolean retained) {
    OutputStream open = out;
    if (open == null) {
      return;
    }
    Instant received = clock == null ? null : clock.instant();
    String line = JsonLines.write(topic, payload, received, retained) + "\n";
    try {
      open.write((midLine ? "\n" + line : line).getBytes(UTF_8));
      if (lost > 0) {
        LOG.warn("Recording to {} again. Messages missing from it: {}.", name, lost);
      }
      midLine = false;
      lost = 0;
    } catch (IOException e) {
      if (lost == 0) {
        LOG.error("Cannot record to {}: {}. The sites go on running.", name, e.getMessage());
      }
      midLine = true;
      lost++;
    }
  }

  @Override
  public synchronized void close() {
    try (OutputStream open = out) {
      out = null;
      if (open != null && lost > 0) {
        LOG.warn("Messages missing from the end of {}: {}.", name, lost);
      }
    } catch (IOException e) {
      LOG.error("The end of {} may be missing: {}.", name, e.getMessage());
    }
  }

  /** Also keeps a slip of the hand from appending to a site file. */
  private static boolean endsMidLine(Path file) throws IOException {
    try (RandomAccessFile old = new RandomAccessFile(file.toFile(), "r")) {
      if (old.length() == 0) {
        return false;
      }
      byte[] wanted = JsonLines.START.getBytes(UTF_8);
      byte[] start = new byte[(int) Math.min(old.length(), wanted.length)];
      old.readFully(start);
      if (!Arrays.equals(start, 0, start.length, wanted, 0, start.length)) {
        throw Refusal.badInput(
            "--record is %s, which holds something other than a recording. Name a new file."
                .formatted(file));
      }
      old.seek(old.length() - 1);
      return old.read() != '\n';
    }
  }
}
