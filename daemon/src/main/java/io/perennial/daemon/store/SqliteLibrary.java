package io.perennial.daemon.store;

import io.perennial.daemon.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. Its driver unpacks a megabyte for each process, and removes it only
 * on a clean exit. Removing it at once keeps a daemon that is often killed from filling the disk.
 */
final class SqliteLibrary {
  private static final String FOLDER = "org.sqlite.tmpdir";

  private static boolean loaded;

  private SqliteLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String parent = System.getProperty(FOLDER, System.getProperty("java.io.tmpdir"));
    try {
      Path own = Files.createTempDirectory(Path.of(parent), "perennial-sqlite");
      try {
        System.setProperty(FOLDER, own.toString());
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(FOLDER, parent);
        FileUtils.deleteQuietly(own.toFile());
      }
    } catch (Exception e) {
      throw Refusal.unavailable(
          ("Cannot load SQLite from %s, which must have room and allow programs to run (%s). Name"
                  + " another folder with JAVA_OPTS=-D%s=DIR.")
              .formatted(parent, e.getMessage(), FOLDER));
    }
  }
}
