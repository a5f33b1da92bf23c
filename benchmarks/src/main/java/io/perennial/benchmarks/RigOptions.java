package io.perennial.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a measured daemon keeps its state. */
final class RigOptions {
  @Option(names = "--data", description = "A new folder or database, for the daemon's --data.")
  private @Nullable String data;

  @Option(names = "--keep", description = "Keeps the run's folder, with the daemon's log.")
  private boolean keep;

  /** A run's own files. */
  record Folder(Path path, boolean keep) implements AutoCloseable {
    @Override
    public void close() throws IOException {
      if (keep) {
        System.err.println("Kept " + path);
      } else {
        PathUtils.deleteDirectory(path);
      }
    }
  }

  Folder folder() throws IOException {
    return new Folder(Files.createTempDirectory("perennial-benchmark"), keep);
  }

  /** The daemon's flags, with these others. */
  List<String> flags(String... others) {
    List<String> flags = new ArrayList<>(List.of(others));
    if (data != null) {
      flags.add("--data=" + data);
    }
    return flags;
  }
}
