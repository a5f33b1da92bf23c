package io.perennial.daemon.store;

import com.zaxxer.hikari.HikariConfig;
import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** A store in a folder, which one daemon has to itself. */
final class SqliteEngine implements Engine {
  static final String FILE = "perennial.db";
  static final String COUNT_STORES =
      "SELECT count(*) FROM sqlite_master WHERE name = 'perennial_store'";

  private static final int WAL_LIMIT_BYTES = 8 << 20;
  private static final int PRIMARY_CODE = 0xff;
  private static final String MOVED =
      " has been moved or deleted. Put it back, or restart the daemon.";

  private final Path folder;
  private final FolderLock lock;
  private final EpochFile epochs;

  /** What the file system knew the database by when it was first used. */
  private @Nullable Object identity;

  SqliteEngine(Path folder) {
    this.folder = folder;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Refusal.badInput("--data is " + folder + ", which is a file, but must be a folder.");
    }
    SqliteLibrary.load();
    try {
      Files.createDirectories(folder);
      epochs = new EpochFile(folder);
      lock = FolderLock.take(folder);
    } catch (IOException e) {
      throw Refusal.unavailable(
          "Cannot use the data folder %s: %s. Give a folder that this user may write to."
              .formatted(folder, reason(e)));
    }
  }

  /** Such a connection changes neither the database nor its log, not even by closing. */
  static Connection openReadOnly(Path file) throws SQLException {
    SqliteLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    return config.createConnection(url(file));
  }

  /** In WAL mode even a reader makes files, so a copy could not be read from a read-only disk. */
  static void leaveWalMode(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.DELETE);
    config.createConnection(url(file)).close();
  }

  private static String url(Path file) {
    return "jdbc:sqlite:" + file.toAbsolutePath().toUri();
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof FileSystemException named && named.getReason() != null
        ? named.getReason()
        : String.valueOf(failure.getMessage());
  }

  static boolean is(SQLException failure, SQLiteErrorCode code) {
    return (failure.getErrorCode() & PRIMARY_CODE) == code.code;
  }

  @Override
  public Optional<Wreck> clearWreck(Schema schema) throws SQLException {
    try {
      return Wreck.find(new DataLocation.Folder(folder), schema);
    } catch (IOException e) {
      throw new SQLException(reason(e), e);
    }
  }

  @Override
  public void configure(HikariConfig pool) {
    SQLiteConfig sqlite = new SQLiteConfig();
    sqlite.setJournalMode(SQLiteConfig.JournalMode.WAL);
    // In WAL mode anything less loses the last commits to a power cut.
    sqlite.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    sqlite.setJournalSizeLimit(WAL_LIMIT_BYTES);
    sqlite.setTempStore(SQLiteConfig.TempStore.MEMORY);
    sqlite.setGetGeneratedKeys(false);
    pool.setJdbcUrl(url(folder.resolve(FILE)));
    pool.setDataSourceProperties(sqlite.toProperties());
    // SQLite has one writer at a time, and the pool queues them better than its busy loop does.
    pool.setMaximumPoolSize(1);
    pool.setMaxLifetime(0);
  }

  @Override
  public void lockSchema(Sql sql) {}

  @Override
  public boolean hasSchema(Sql sql) throws SQLException {
    return sql.number(COUNT_STORES) > 0;
  }

  @Override
  public void reserve(String storeId, Collection<String> sites, boolean shared) {}

  @Override
  public void evictWriter(Sql sql, String site) {}

  @Override
  public void witnessEpoch(String site, long epoch) throws SQLException {
    try {
      epochs.raise(site, epoch);
    } catch (IOException e) {
      throw new SQLException(reason(e), e);
    }
  }

  @Override
  public long witnessedEpoch(String site) {
    return epochs.of(site);
  }

  /** An open file can still be written after it has been deleted or replaced. */
  @Override
  public synchronized void checkInPlace() throws SQLException {
    Object now;
    try {
      now = Files.readAttributes(folder.resolve(FILE), BasicFileAttributes.class).fileKey();
    } catch (NoSuchFileException e) {
      throw new SQLException(MOVED, e);
    } catch (IOException e) {
      throw new SQLException(reason(e), e);
    }
    if (identity == null) {
      identity = now;
    } else if (!identity.equals(now)) {
      throw new SQLException(MOVED);
    }
  }

  @Override
  public long sizeBytes(Sql sql) throws SQLException {
    return sql.number("PRAGMA page_count") * sql.number("PRAGMA page_size");
  }

  @Override
  public String explain(SQLException thrown) {
    SQLException failure = Sql.root(thrown);
    if (is(failure, SQLiteErrorCode.SQLITE_FULL)
        || String.valueOf(failure.getMessage()).contains("No space left")) {
      return "The disk of the data folder " + folder + " is full. Free some space.";
    }
    if (MOVED.equals(failure.getMessage())) {
      return "The store in " + folder + MOVED;
    }
    if (is(failure, SQLiteErrorCode.SQLITE_CORRUPT)) {
      return "The store in " + folder + " is damaged. Restart the daemon, which keeps it aside.";
    }
    return "Cannot use the data folder %s: %s. Check the disk, its space and the permissions."
        .formatted(folder, failure.getMessage());
  }

  @Override
  public void close() {
    lock.close();
  }
}
