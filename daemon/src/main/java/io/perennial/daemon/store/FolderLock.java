package io.perennial.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One daemon's hold on a folder. The system lets go when the process ends, however it ends. */
final class FolderLock implements AutoCloseable {
  /** POSIX drops a process's lock when any of its channels to the file closes, so open only one. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  /** Past the holder's name, which Windows would not let others read under the lock. */
  private static final long LOCKED_BYTE = 4096;

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve("perennial.lock");
    if (!HELD_HERE.add(file)) {
      throw inUse(folder, Owner.thisProcess());
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
      if (channel.tryLock(LOCKED_BYTE, 1, false) == null) {
        throw inUse(folder, new String(Files.readAllBytes(file), UTF_8).strip());
      }
      // Written over the former name, as a full disk has no new block to give.
      channel.truncate(
          channel.write(ByteBuffer.wrap((Owner.thisProcess() + "\n").getBytes(UTF_8))));
      return new FolderLock(file, channel);
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      HELD_HERE.remove(file);
      throw e;
    }
  }

  @Override
  public void close() {
    if (channel.isOpen()) {
      try {
        channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        HELD_HERE.remove(file);
      }
    }
  }

  private static Refusal inUse(Path folder, String holder) {
    return Refusal.unavailable(
        "The data folder %s is in use by another daemon, %s. Stop that one, or give this one its own --data."
            .formatted(folder, holder.isEmpty() ? "which is starting" : holder));
  }
}
