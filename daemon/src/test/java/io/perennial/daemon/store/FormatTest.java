package io.perennial.daemon.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.NodeMemory;
import io.perennial.control.Settings;
import io.perennial.control.SiteMemory;
import io.perennial.daemon.Web;
import io.perennial.daemon.downlink.DownlinkMemory;
import io.perennial.daemon.listing.Additions;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.sources.Decoder;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds every release to format 1. The fixture is the folder of a daemon that was killed after two
 * days of simulated reports, with one of them still in the journal. It is never made again.
 */
class FormatTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");

  @Test
  void folderOfFormatOneOpensWithNothingLost(@TempDir Path folder) throws Exception {
    PathUtils.copyDirectory(FIXTURE.resolve("data"), folder);
    DataLocation data = new DataLocation.Folder(folder);
    try (Daemon daemon = Daemon.start(options().keptIn(data), (site, notice) -> {})) {
      Web web = new Web(daemon.url());
      web.awaitReady();
      String yard = "/api/v1/sites/yard";

      assertThat(web.get(yard).json().get("mode").asText()).isEqualTo("paused");
      assertThat(web.get(yard + "/plan").json().get("epoch").asLong()).isGreaterThan(2);
      assertThat(web.get(yard + "/decisions").body()).contains("an operator adopted extra");
      assertThat(web.get(yard + "/nodes/solar/history").body()).contains("2026-06-01T00:00:00Z");
      Map<String, JsonNode> nodes = new HashMap<>();
      web.get(yard + "/nodes").json().forEach(node -> nodes.put(node.get("id").asText(), node));
      assertThat(nodes).containsOnlyKeys("gw", "solar", "cells", "leaf", "extra");
      assertThat(nodes.get("leaf").get("energy_j").asDouble()).isEqualTo(14_990);
      assertThat(nodes.get("extra").get("maintenance").asBoolean()).isTrue();
      assertThat(web.get("/api/v1/sites/farm/nodes").body()).contains("a840410000000001", "door");
    }
    try (Database database = Database.open(data);
        Stream<Path> files = Files.list(folder)) {
      assertThat(files).noneMatch(Files::isDirectory);
      assertThat(Stores.count(database.claim("yard"), "perennial_damaged")).isZero();
    }
  }

  /** A field may be added, if it can be absent. To rename, retype or drop one takes a migration. */
  @Test
  void everyStoredFieldKeepsItsNameAndType() throws IOException {
    Set<String> fields = new TreeSet<>();
    Stream.of(
            SiteMemory.class,
            NodeMemory.class,
            Additions.class,
            Decoder.Known.class,
            DownlinkMemory.class)
        .forEach(root -> describe(root.getSimpleName(), root, fields));
    assertThat(fields).containsAll(Files.readAllLines(FIXTURE.resolve("fields.txt")));
  }

  private static void describe(String path, Type type, Set<String> into) {
    if (type instanceof ParameterizedType collection) {
      Type[] parts = collection.getActualTypeArguments();
      describe(path + (parts.length == 1 ? "[]" : "{}"), parts[parts.length - 1], into);
      return;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      Stream.of(plain.getEnumConstants())
          .forEach(one -> into.add(path + " " + ((Enum<?>) one).name()));
    } else if (plain.isSealed()) {
      for (Class<?> kind : plain.getPermittedSubclasses()) {
        describe(path + "<" + kind.getSimpleName() + ">", kind, into);
      }
    } else if (plain.isRecord() && plain != NodeId.class) {
      for (RecordComponent part : plain.getRecordComponents()) {
        describe(path + "." + part.getName(), part.getGenericType(), into);
      }
    } else {
      into.add(path + " " + plain.getSimpleName());
    }
  }

  private static DaemonOptions options() {
    Map<String, Origin> origins = new HashMap<>();
    for (String site : List.of("yard", "farm")) {
      Path file = FIXTURE.resolve(site + ".yaml");
      origins.put(site, new Origin(file, SiteFile.read(file)));
    }
    List<Site> sites = origins.values().stream().map(origin -> origin.content().site()).toList();
    Settings settings = new Settings(ClockMode.REPORTS, false);
    return new DaemonOptions(sites, settings, null, 0, DaemonOptions.LOOPBACK, 0, origins);
  }
}
