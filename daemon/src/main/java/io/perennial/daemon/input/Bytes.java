package io.perennial.daemon.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** A file's content up to a limit, unpacked if it is gzipped. It can be read again and again. */
public final class Bytes {
  /** A pipe can be read only once, so it is kept in memory. */
  private static final int MAX_PIPE_MIB = 64;

  private static final int BUFFER_BYTES = 1 << 16;

  private final Path path;
  private final int maxMib;
  private final byte @Nullable [] held;

  private Bytes(Path path, int maxMib, byte @Nullable [] held) {
    this.path = path;
    this.maxMib = maxMib;
    this.held = held;
  }

  /** Refuses at once a file that is too large as it is stored. */
  public static Bytes of(Path path, int maxMib) throws Unreadable {
    if (Files.isDirectory(path)) {
      throw new Unreadable(Place.whole(path), "this is a folder. Name a file in it.");
    }
    Bytes stored = new Bytes(path, maxMib, null);
    try {
      if (!Files.isRegularFile(path)) {
        try (InputStream in =
            limited(Files.newInputStream(path), Math.min(maxMib, MAX_PIPE_MIB), "")) {
          return new Bytes(path, maxMib, in.readAllBytes());
        }
      }
      if (Files.size(path) > (long) maxMib << 20) {
        throw tooLarge(maxMib, "");
      }
      return stored;
    } catch (IOException e) {
      throw stored.explain(e);
    }
  }

  /** Content that is already in memory, such as a resource of the program. */
  static Bytes held(Path name, byte[] content) {
    return new Bytes(name, MAX_PIPE_MIB, content);
  }

  public Path path() {
    return path;
  }

  /** From the start. The caller closes it, and passes its failures to {@link #explain}. */
  public InputStream open() throws IOException {
    InputStream in =
        held == null
            ? new BufferedInputStream(Files.newInputStream(path), BUFFER_BYTES)
            : new ByteArrayInputStream(held);
    try {
      in.mark(2);
      boolean packed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return packed
          ? limited(new GZIPInputStream(in, BUFFER_BYTES), maxMib, " when unpacked")
          : limited(in, maxMib, "");
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Puts a failure to read in the user's terms. */
  public Unreadable explain(IOException failure) {
    String reason;
    if (failure instanceof OverLimit) {
      reason = String.valueOf(failure.getMessage());
    } else if (failure instanceof NoSuchFileException) {
      reason = "there is no such file.";
    } else if (failure instanceof AccessDeniedException) {
      reason = "there is no permission to read the file.";
    } else if (failure instanceof ZipException || failure instanceof EOFException) {
      reason = "the gzip data is damaged or cut short. Copy the file again.";
    } else {
      reason = "the file cannot be read: " + failure.getMessage();
    }
    return new Unreadable(Place.whole(path), reason);
  }

  private static InputStream limited(InputStream in, int maxMib, String when) throws IOException {
    return BoundedInputStream.builder()
        .setInputStream(in)
        .setMaxCount(((long) maxMib << 20) + 1)
        .setOnMaxCount(
            (most, count) -> {
              throw tooLarge(maxMib, when);
            })
        .get();
  }

  private static OverLimit tooLarge(int maxMib, String when) {
    return new OverLimit("the file is over the limit of " + maxMib + " MiB" + when + ".");
  }
}
