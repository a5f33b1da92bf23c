package io.perennial.daemon.store;

import static io.perennial.daemon.store.Stores.NOON;
import static io.perennial.daemon.store.Stores.SITE;
import static io.perennial.daemon.store.Stores.count;
import static io.perennial.daemon.store.Stores.entry;
import static io.perennial.daemon.store.Stores.save;
import static io.perennial.daemon.store.Stores.saved;
import static io.perennial.daemon.store.Stores.tamper;
import static io.perennial.daemon.store.Stores.topics;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.store.JournalEntry.Channel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JournalTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void entriesComeBackAsTheyCameAfterARestart(Backend backend) {
    DataLocation where = backend.fresh(folder);
    JournalEntry binary = new JournalEntry(Channel.REPORTS, "", new byte[] {0, -1}, NOON, true);
    try (Database database = Database.open(where)) {
      SiteStore site = database.claim("north");
      assertThat(site.append(List.of(entry("a"), entry("brücke")))).isEqualTo(2);
      assertThat(site.append(List.of(binary))).isEqualTo(3);
      database.claim("south").append(List.of(entry("elsewhere")));
    }
    try (Database database = Database.open(where)) {
      SiteStore site = database.claim("north");
      assertThat(site.read(1))
          .usingRecursiveComparison()
          .isEqualTo(List.of(entry("brücke"), binary));
      assertThat(site.read(3)).isEmpty();
      assertThat(site.append(List.of(entry("d")))).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void formerOwnerWritesNothingAndLearnsWhoFollowedIt(Backend backend) {
    try (Database database = Database.open(backend.fresh(folder))) {
      SiteStore former = database.claim("north", "member 1");
      former.append(List.of(entry("a")));
      SiteStore next = database.claim("north", "member 2");

      assertThat(next.fence()).isGreaterThan(former.fence());
      assertThatThrownBy(() -> former.append(List.of(entry("b"))))
          .isInstanceOf(Fenced.class)
          .hasMessageContaining("member 2");
      assertThatThrownBy(former::checkFence).isInstanceOf(Fenced.class);
      next.checkFence();
      assertThat(next.append(List.of(entry("c")))).isEqualTo(2);
      assertThat(next.read(0)).extracting(JournalEntry::topic).containsExactly("t/a", "t/c");
      assertThat(database.problem()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void checkpointTrimsWhatItCoversAndPositionsGoOn(Backend backend) {
    try (Database database = Database.open(backend.fresh(folder))) {
      SiteStore site = database.claim(SITE);
      site.append(List.of(entry("a"), entry("b")));
      site.append(List.of(entry("c")));
      save(site, 2, 7, "first");
      assertThat(count(site, "perennial_journal")).isOne();

      SiteStore next = database.claim(SITE);
      assertThat(topics(next.read(next.covered()))).containsExactly("t/c");
      assertThatThrownBy(() -> save(site, 3, 8, "stale")).isInstanceOf(Fenced.class);
      assertThat(site.loss()).get().asString().contains(SITE);
      save(next, 3, 6, "second");

      SiteStore last = database.claim(SITE);
      assertThat(saved(last)).containsExactly("first", "second");
      assertThat(last.usedEpoch()).isEqualTo(7);
      assertThat(last.append(List.of(entry("d")))).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyNameIsKeptApartFromEveryOther(Backend backend) {
    String[] odd = {"a\0b", "a%0000b", "'; DROP TABLE perennial_records; --", "", "A", "a", "é"};
    String[] many = IntStream.range(0, 1_100).mapToObj(String::valueOf).toArray(String[]::new);
    try (Database database = Database.open(backend.fresh(folder))) {
      SiteStore site = database.claim(SITE);
      save(site, 0, 0, odd);
      save(site, 0, 0, many);
      assertThat(saved(site)).hasSize(odd.length + many.length).contains(odd);
    }
  }

  @ParameterizedTest
  @EnumSource
  void batchWhoseCommitWasInDoubtIsReplacedByTheNext(Backend backend) {
    try (Database database = Database.open(backend.fresh(folder))) {
      SiteStore site = database.claim(SITE);
      tamper(site, "INSERT INTO perennial_journal VALUES (?, 2, 0, ?)", SITE, new byte[0]);
      assertThatThrownBy(() -> site.append(List.of(entry("a"), entry("b"))))
          .isInstanceOf(StoreFailure.class);

      assertThat(site.append(List.of(entry("c")))).isOne();
      assertThat(topics(database.claim(SITE).read(0))).containsExactly("t/c");
      assertThat(database.problem()).isEmpty();
      assertThat(database.failures()).isOne();
    }
  }

  @Test
  void failedCheckpointIsAProblemUntilItSucceedsWhateverElseCanBeWritten() throws IOException {
    try (Database database = Database.open(new DataLocation.Folder(folder))) {
      SiteStore site = database.claim(SITE);
      Path obstacle = Files.createDirectory(folder.resolve("epochs.new"));
      assertThatThrownBy(() -> save(site, 0, 1)).isInstanceOf(StoreFailure.class);
      site.append(List.of(entry("a")));
      assertThat(database.problem()).isPresent();

      Files.delete(obstacle);
      save(site, 0, 1);
      assertThat(database.problem()).isEmpty();
    }
  }

  @Test
  void failedBatchIsAProblemUntilItsSiteStops() {
    try (Database database = Database.open(new DataLocation.Folder(folder))) {
      SiteStore site = database.claim(SITE);
      SiteStore other = database.claim("south");
      tamper(site, "INSERT INTO perennial_journal VALUES (?, 1, 0, ?)", SITE, new byte[0]);
      assertThatThrownBy(() -> site.append(List.of(entry("a")))).isInstanceOf(StoreFailure.class);
      other.append(List.of(entry("b")));
      assertThat(database.problem()).isPresent();

      site.giveUp();
      other.append(List.of(entry("c")));
      assertThat(database.problem()).isEmpty();
    }
  }

  @Test
  void nothingCountsAsStoredWhileTheFolderIsGoneOrReplaced() throws IOException {
    Path data = folder.resolve("data");
    try (Database database = Database.open(new DataLocation.Folder(data))) {
      SiteStore site = database.claim(SITE);
      Path away = Files.move(data, folder.resolve("away"));
      assertThatThrownBy(() -> site.append(List.of(entry("a")))).hasMessageContaining("moved");
      Files.createFile(Files.createDirectory(data).resolve(SqliteEngine.FILE));
      assertThatThrownBy(() -> site.append(List.of(entry("a")))).hasMessageContaining("moved");
      assertThat(database.problem()).isPresent();

      PathUtils.deleteDirectory(data);
      Files.move(away, data);
      site.append(List.of(entry("a")));
      assertThat(topics(site.read(0))).containsExactly("t/a");
      assertThat(database.problem()).isEmpty();
    }
  }

  @Test
  void ownerThatFrozeInMidWriteCannotHoldUpTheNext() throws SQLException {
    DataLocation.Server server = (DataLocation.Server) Backend.POSTGRESQL.fresh(folder);
    try (Database database = Database.open(server);
        Connection frozen = new PostgresEngine(server).connect()) {
      long fence = database.claim(SITE).fence();
      frozen.setAutoCommit(false);
      new Sql(frozen).update("UPDATE perennial_sites SET fence = fence");

      assertThat(database.claim(SITE).fence()).isEqualTo(fence + 1);
      assertThatThrownBy(frozen::commit).isInstanceOf(SQLException.class);
    }
  }
}
