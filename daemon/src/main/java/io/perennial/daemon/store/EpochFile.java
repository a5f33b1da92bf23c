package io.perennial.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Each site's last epoch, in a text file beside the database. It outlives a database that is
 * damaged, deleted or put back from a copy, so that no epoch is used twice even then.
 */
final class EpochFile {
  static final String NAME = "epochs";

  private static final Pattern LINE = Pattern.compile("(\\d{1,18}) (.+)");

  private final Path file;
  private Map<String, Long> epochs = new TreeMap<>();

  /** Skips any line that it cannot read: the database has the epochs too. */
  EpochFile(Path folder) throws IOException {
    file = folder.resolve(NAME);
    if (Files.exists(file)) {
      new String(Files.readAllBytes(file), UTF_8)
          .lines()
          .map(LINE::matcher)
          .filter(Matcher::matches)
          .forEach(line -> epochs.put(line.group(2), Long.parseLong(line.group(1))));
    }
  }

  synchronized long of(String site) {
    return epochs.getOrDefault(site, 0L);
  }

  /** Returns once the epoch is on disk. */
  synchronized void raise(String site, long epoch) throws IOException {
    if (epoch <= of(site)) {
      return;
    }
    Map<String, Long> raised = new TreeMap<>(epochs);
    raised.put(site, epoch);
    StringBuilder text = new StringBuilder();
    raised.forEach((name, last) -> text.append(last).append(' ').append(name).append('\n'));
    Path draft = file.resolveSibling(NAME + ".new");
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      out.write(text.toString().getBytes(UTF_8));
      out.getFD().sync();
    }
    Files.move(draft, file, ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(file.resolveSibling("."), READ)) {
      folder.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder, and needs no such step.
    }
    epochs = raised;
  }
}
