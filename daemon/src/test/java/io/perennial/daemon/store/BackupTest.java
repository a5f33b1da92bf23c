package io.perennial.daemon.store;

import static io.perennial.daemon.store.Stores.SITE;
import static io.perennial.daemon.store.Stores.entry;
import static io.perennial.daemon.store.Stores.save;
import static io.perennial.daemon.store.Stores.saved;
import static io.perennial.daemon.store.Stores.tamper;
import static io.perennial.daemon.store.Stores.topics;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BackupTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"SQLITE,SQLITE", "SQLITE,POSTGRESQL", "POSTGRESQL,SQLITE"})
  void copyOfABusyStoreIsOfOneMomentAndReusesNoEpoch(Backend source, Backend target) {
    DataLocation from = source.fresh(folder.resolve("from"));
    DataLocation to = target.fresh(folder.resolve("to"));
    long lastEpoch;
    try (Database database = Database.open(from)) {
      SiteStore site = database.claim(SITE);
      step(site);
      AtomicBoolean copied = new AtomicBoolean();
      CompletableFuture<Void> busy =
          CompletableFuture.runAsync(
              () -> {
                while (!copied.get() && site.end() < 500) {
                  step(site);
                }
              });
      assertThat(Backup.copy(from, to)).containsExactly(SITE);
      copied.set(true);
      busy.join();
      step(site);
      lastEpoch = site.usedEpoch();
    }
    long leapt;
    try (Database copy = Database.open(to)) {
      SiteStore site = copy.claim(SITE);
      assertThat(site.covered()).isPositive();
      assertThat(saved(site))
          .containsExactlyInAnyOrderElementsOf(
              LongStream.rangeClosed(1, site.covered()).mapToObj(String::valueOf).toList());
      assertThat(topics(site.read(site.covered()))).isSubsetOf("t/" + (site.covered() + 1));
      leapt = site.usedEpoch();
      assertThat(leapt).isGreaterThan(lastEpoch);
    }
    try (Database copy = Database.open(to)) {
      assertThat(copy.claim(SITE).usedEpoch()).isEqualTo(leapt);
    }
  }

  @ParameterizedTest
  @EnumSource
  void storeIsNeverOverwrittenAndNoneIsMadeUp(Backend backend) {
    DataLocation one = backend.fresh(folder.resolve("one"));
    DataLocation other = backend.fresh(folder.resolve("other"));
    assertThatThrownBy(() -> Backup.copy(one, other)).hasMessageContaining("no store in " + one);

    Database.open(one).close();
    try (Database database = Database.open(other)) {
      step(database.claim(SITE));
    }
    assertThatThrownBy(() -> Backup.copy(one, other)).hasMessageContaining("never overwritten");
    try (Database database = Database.open(other)) {
      assertThat(saved(database.claim(SITE))).containsExactly("1");
    }
  }

  @Test
  void damagedStoreLeavesNothingThatPassesForABackup() {
    DataLocation from = Backend.SQLITE.fresh(folder);
    Path to = folder.resolve("to");
    try (Database database = Database.open(from)) {
      SiteStore site = database.claim(SITE);
      step(site);
      tamper(site, "UPDATE perennial_records SET checksum = 0");
      assertThatThrownBy(() -> Backup.copy(from, new DataLocation.Folder(to)))
          .hasMessageContaining("damaged");
    }
    assertThat(to.resolve("perennial.db")).doesNotExist();
  }

  @Test
  void restoringWritesNothingBesideTheBackupSoItsDiskMayBeReadOnly() {
    DataLocation live = Backend.SQLITE.fresh(folder);
    Database.open(live).close();
    Path usb = folder.resolve("usb");
    Backup.copy(live, new DataLocation.Folder(usb));
    Backup.copy(new DataLocation.Folder(usb), new DataLocation.Folder(folder.resolve("restored")));

    assertThat(usb.toFile().list()).containsExactlyInAnyOrder("perennial.db", "perennial.lock");
  }

  private static void step(SiteStore site) {
    String next = String.valueOf(site.end() + 1);
    long position = site.append(List.of(entry(next)));
    save(site, position, position, next);
  }
}
