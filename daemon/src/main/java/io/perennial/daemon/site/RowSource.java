package io.perennial.daemon.site;

import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the rows that {@code nodes} or {@code links} stands for: a list, or a file's name. */
final class RowSource {
  private RowSource() {}

  static Rows of(Fields site, String key, Problems problems) throws Unreadable {
    Value value = site.value(key).orElseThrow();
    if (value instanceof Value.Text name) {
      return table(locate(name, key), problems);
    }
    if (!(value instanceof Value.Items list)) {
      throw new Unreadable(
          value.place(),
          key + " is a mapping but must be a list or a file's name. Start each entry with \"- \".");
    }
    return (layout, taker) -> {
      for (Value item : list.items()) {
        // A published table may lack the sink, which is then listed beside it.
        if (key.equals("nodes") && item instanceof Value.Text name && name.text().contains(".")) {
          table(locate(name, "an entry of nodes"), problems).read(layout, taker);
          continue;
        }
        Optional<Fields> row = site.open(item, "the " + layout.noun(), layout.keys());
        if (row.isPresent()) {
          taker.take(row.get());
        }
      }
    };
  }

  static TableRows table(Path path, Problems problems) throws Unreadable {
    return new TableRows(TextFile.read(path, Limits.TABLE_MIB, problems), problems);
  }

  /** The file that a key names. */
  static Path locate(Value.Text name, String key) throws Unreadable {
    Path path;
    try {
      // A site written on Windows is often run elsewhere.
      path = name.place().file().resolveSibling(name.text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new Unreadable(
          name.place(),
          "%s is %s, which cannot be a file's name here. Rename the file, or use a UTF-8 locale."
              .formatted(key, name.shown()));
    }
    if (Files.notExists(path)) {
      throw new Unreadable(
          name.place(),
          "%s is %s but there is no file %s. Paths are relative to the site file."
              .formatted(key, name.shown(), path));
    }
    return path;
  }
}
