package io.perennial.daemon.store;

import static io.perennial.daemon.store.Stores.SITE;
import static io.perennial.daemon.store.Stores.count;
import static io.perennial.daemon.store.Stores.entry;
import static io.perennial.daemon.store.Stores.save;
import static io.perennial.daemon.store.Stores.saved;
import static io.perennial.daemon.store.Stores.tamper;
import static io.perennial.daemon.store.Stores.topics;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private static final int PAGE_BYTES = 4096;
  private static final long EPOCH = 41;
  private static final String[] NODES =
      IntStream.range(0, 60).mapToObj(n -> "node " + n + " ".repeat(150)).toArray(String[]::new);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100, 3 * PAGE_BYTES})
  void truncatedFileIsKeptAsItWasAndEpochsGoOn(int length) throws IOException {
    byte[] cut = Arrays.copyOf(healthy(), length);
    try (Database database = reopenedOn(cut)) {
      assertThat(database.claim(SITE).usedEpoch()).isGreaterThanOrEqualTo(EPOCH);
    }
    assertThat(wrecks()).singleElement().satisfies(file -> assertThat(file).hasBinaryContent(cut));
  }

  @Test
  void whicheverPageIsLostNothingIsInventedOrOverwritten() throws IOException {
    byte[] healthy = healthy();
    int salvaged = 0;
    for (int page = 0; page < healthy.length / PAGE_BYTES; page++) {
      byte[] noise = new byte[PAGE_BYTES];
      new Random(page).nextBytes(noise);
      byte[] damaged = healthy.clone();
      System.arraycopy(noise, 0, damaged, page * PAGE_BYTES, PAGE_BYTES);
      try (Database database = reopenedOn(damaged)) {
        SiteStore site = database.claim(SITE);
        assertThat(saved(site)).as("page %d", page).isSubsetOf(NODES);
        assertThat(site.usedEpoch()).as("page %d", page).isGreaterThanOrEqualTo(EPOCH);
        salvaged += saved(site).size() > NODES.length / 2 ? 1 : 0;
      }
      assertThat(wrecks())
          .hasSize(page + 1)
          .anySatisfy(file -> assertThat(file).hasBinaryContent(damaged));
    }
    // Only the loss of the header, the store's row or the root of the records takes them all.
    assertThat(salvaged).isGreaterThanOrEqualTo(healthy.length / PAGE_BYTES - 3);
  }

  @Test
  void oneFlippedBitCostsOneBatchAndKeepsTheSession() throws IOException {
    byte[] bytes = healthy();
    String id;
    try (Database database = reopenedOn(bytes)) {
      id = database.id();
    }
    assertThat(wrecks()).isEmpty();
    bytes[new String(bytes, ISO_8859_1).indexOf("t/second")] ^= 1;
    try (Database database = reopenedOn(bytes)) {
      SiteStore site = database.claim(SITE);
      assertThat(database.id()).isEqualTo(id);
      assertThat(saved(site)).containsExactlyInAnyOrder(NODES);
      assertThat(topics(site.read(0))).containsExactly("t/first", "", "t/third");
    }
    assertThat(wrecks()).hasSize(1);
  }

  @Test
  void salvageThatWasCutShortIsDoneByTheNextStartAndOnlyOnce() throws Exception {
    byte[] bytes = healthy();
    bytes[new String(bytes, ISO_8859_1).indexOf("t/second")] ^= 1;
    Path file = Files.write(folder.resolve("perennial.db"), bytes);
    DataLocation.Folder where = new DataLocation.Folder(folder);
    assertThat(Wreck.find(where, Schema.CURRENT)).isPresent();
    Files.createFile(file);

    try (Database database = Database.open(where)) {
      assertThat(saved(database.claim(SITE))).containsExactlyInAnyOrder(NODES);
    }
    Files.delete(file);
    try (Database database = Database.open(where)) {
      assertThat(saved(database.claim(SITE))).isEmpty();
    }
  }

  @Test
  void damagedBackupStillLeapsItsEpochs(@TempDir Path elsewhere) throws IOException {
    healthy();
    DataLocation copy = new DataLocation.Folder(elsewhere);
    Backup.copy(new DataLocation.Folder(folder), copy);
    byte[] bytes = Files.readAllBytes(elsewhere.resolve("perennial.db"));
    bytes[new String(bytes, ISO_8859_1).indexOf("t/second")] ^= 1;
    Files.write(elsewhere.resolve("perennial.db"), bytes);

    try (Database database = Database.open(copy)) {
      assertThat(database.claim(SITE).usedEpoch()).isGreaterThan(EPOCH + 1_000);
    }
  }

  @Test
  void rollbackJournalThatAKillLeftIsNoDamage(@TempDir Path killed) throws Exception {
    healthy();
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("perennial.db"));
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA journal_mode = DELETE");
      statement.execute("PRAGMA cache_size = 1");
      connection.setAutoCommit(false);
      statement.execute("UPDATE perennial_records SET body = zeroblob(9000)");
      for (String name : List.of("perennial.db", "perennial.db-journal")) {
        Files.copy(folder.resolve(name), killed.resolve(name));
      }
    }
    try (Database database = Database.open(new DataLocation.Folder(killed))) {
      assertThat(saved(database.claim(SITE))).containsExactlyInAnyOrder(NODES);
    }
  }

  @Test
  void logWithoutItsDatabaseIsKeptToo() throws IOException {
    Files.writeString(folder.resolve("perennial.db-wal"), "the last commits");
    Database.open(new DataLocation.Folder(folder)).close();
    assertThat(wrecks().get(0).resolveSibling("perennial.db-wal")).hasContent("the last commits");
  }

  @ParameterizedTest
  @EnumSource
  void rowThatCannotBeReadIsSetAsideAndTheRestIsUsed(Backend backend) {
    try (Database database = Database.open(backend.fresh(folder))) {
      SiteStore site = database.claim(SITE);
      save(site, 0, EPOCH, "a", "b");
      site.append(List.of(entry("first"), entry("second")));
      site.append(List.of(entry("third")));
      tamper(site, "UPDATE perennial_records SET checksum = 0 WHERE name = 'a'");
      tamper(site, "UPDATE perennial_journal SET checksum = 0 WHERE last_position = 2");

      assertThat(saved(site)).containsExactly("b");
      assertThat(topics(site.read(0))).containsExactly("", "", "t/third");
      assertThat(count(site, "perennial_damaged")).isEqualTo(2);
      assertThat(site.usedEpoch()).isGreaterThan(EPOCH);
    }
  }

  private byte[] healthy() throws IOException {
    try (Database database = Database.open(new DataLocation.Folder(folder))) {
      SiteStore site = database.claim(SITE);
      save(site, 0, EPOCH, NODES);
      Stream.of("first", "second", "third").forEach(text -> site.append(List.of(entry(text))));
    }
    return Files.readAllBytes(folder.resolve("perennial.db"));
  }

  private Database reopenedOn(byte[] bytes) throws IOException {
    Files.write(folder.resolve("perennial.db"), bytes);
    return Database.open(new DataLocation.Folder(folder));
  }

  private List<Path> wrecks() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(Files::isDirectory).map(one -> one.resolve("perennial.db")).toList();
    }
  }
}
