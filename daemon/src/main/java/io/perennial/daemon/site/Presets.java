package io.perennial.daemon.site;

import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.sources.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The sources that Perennial knows by name. They are written as a site file would write them. */
public final class Presets {
  private static final String FILE = "presets.yaml";
  private static final Map<String, Value> ENTRIES = load();

  private Presets() {}

  public static List<String> names() {
    return List.copyOf(ENTRIES.keySet());
  }

  /** Every preset, on its usual topics. */
  public static List<Source> all() {
    return names().stream().flatMap(name -> named(name).stream()).toList();
  }

  public static Optional<Source> named(String name) {
    Place place = Place.whole(Path.of(FILE));
    Problems problems = new Problems(place.file());
    Fields file = new Fields(new Value.Keyed(place, Map.of()), FILE, new Numerals(false), problems);
    Optional<Source> source = SourceSection.read(file, new Value.Text(place, name), problems);
    return source.filter(read -> !problems.hasErrors());
  }

  /** A preset's keys and values; none if there is no such preset. */
  static Map<String, Value> entries(String name) {
    return ENTRIES.get(name) instanceof Value.Keyed preset ? preset.entries() : Map.of();
  }

  private static Map<String, Value> load() {
    Path path = Path.of(FILE);
    try (InputStream in = Objects.requireNonNull(Presets.class.getResourceAsStream(FILE))) {
      Problems problems = new Problems(path);
      TextFile file = TextFile.of(path, in.readAllBytes(), problems);
      return ((Value.Keyed) YamlTree.read(file, problems)).entries();
    } catch (IOException | Unreadable e) {
      throw new IllegalStateException("The built-in presets cannot be read.", e);
    }
  }
}
