package io.perennial.daemon.store;

import static io.perennial.daemon.store.Stores.SITE;
import static io.perennial.daemon.store.Stores.count;
import static io.perennial.daemon.store.Stores.save;
import static io.perennial.daemon.store.Stores.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Postgres;
import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void secondDaemonIsRefusedByNameUntilTheFirstStops(Backend backend) {
    DataLocation where = backend.fresh(folder);
    try (Database first = Database.open(where)) {
      first.reserve(List.of(SITE));
      SiteStore site = first.claim(SITE);
      assertThatThrownBy(() -> reserve(where))
          .isInstanceOf(Refusal.class)
          .hasMessageContainingAll(where.toString(), "process " + ProcessHandle.current().pid());
      site.checkFence();
    }
    reserve(where);
  }

  @ParameterizedTest
  @EnumSource
  void migrationIsWholeOrNothingAndAnOlderReleaseIsThenRefused(Backend backend) {
    DataLocation where = backend.fresh(folder);
    String id;
    try (Database database = Database.open(where)) {
      id = database.id();
      save(database.claim(SITE), 0, 3, "kept");
    }
    String script =
        "CREATE TABLE perennial_later (n INTEGER); INSERT INTO perennial_later VALUES (1);";
    assertThatThrownBy(() -> Database.open(where, next(script + "NONSENSE;")))
        .isInstanceOf(Refusal.class);
    Database.open(where).close();

    for (int start = 0; start < 2; start++) {
      try (Database database = Database.open(where, next(script))) {
        SiteStore site = database.claim(SITE);
        assertThat(database.id()).isEqualTo(id);
        assertThat(saved(site)).containsExactly("kept");
        assertThat(count(site, "perennial_later")).isOne();
      }
    }
    assertThatThrownBy(() -> Database.open(where))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(
            where.toString(), "newer version", "format " + (Schema.CURRENT.format() + 1));
    Database.open(where, next(script)).close();
  }

  @Test
  void folderMayHaveAnyNameButMustNotBeAFile() throws IOException {
    Path odd = folder.resolve("a b?c=d#e%41/f");
    Database.open(DataLocation.parse(odd.toString())).close();
    assertThat(odd.resolve("perennial.db")).isNotEmptyFile();

    Path file = Files.writeString(folder.resolve("file"), "mine");
    assertThatThrownBy(() -> Database.open(new DataLocation.Folder(file)))
        .hasMessageContainingAll(file.toString(), "must be a folder");
    assertThat(file).hasContent("mine");
  }

  @Test
  void urlIsReadInBothFormsAndNeverShowsItsPassword() {
    DataLocation expected =
        new DataLocation.Server(
            "db:5433/fleet", Map.of("user", "ann", "password", "a+b@/", "sslmode", "require"));
    assertThat(
            Stream.of(
                    "postgres://ann:a+b@%2F@db:5433/fleet?sslmode=require",
                    "jdbc:postgresql://db:5433/fleet?user=ann&password=a%2Bb@/&sslmode=require")
                .map(DataLocation::parse))
        .containsExactly(expected, expected);
    assertThat(expected).hasToString("postgresql://db:5433/fleet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgresql://ann:hush@db",
        "postgresql://ann:hush/hush@db/fleet",
        "postgresql://ann:hush%zz@db/fleet",
        "postgresql://ann:hush@db:port/fleet",
        "mysql://ann:hush@db/fleet",
        "jdbc:sqlite:hush.db",
        " "
      })
  void badLocationIsRefusedWithoutBeingQuoted(String text) {
    assertThatThrownBy(() -> DataLocation.parse(text))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("must be a folder, or a URL")
        .hasMessageNotContaining("hush");
  }

  @Test
  void missingDatabaseSaysHowToMakeIt() {
    String url = Postgres.shared().newUrl().replace("/postgres?", "/absent?password=hush&");
    assertThatThrownBy(() -> Database.open(DataLocation.parse(url)))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("/absent", "createdb")
        .hasMessageNotContaining("hush");
  }

  private static void reserve(DataLocation where) {
    try (Database second = Database.open(where)) {
      second.reserve(List.of(SITE));
    }
  }

  private static Schema next(String script) {
    return new Schema(Stream.concat(Schema.CURRENT.scripts().stream(), Stream.of(script)).toList());
  }
}
