package io.perennial.daemon.init;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Site;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a new site file goes. Nothing there is replaced unasked, or by a file that is unsound. */
public final class Folder {
  /** A site as {@code check} reads it from the new file. */
  public record Written(Site site, List<String> warnings) {}

  static final String SCHEMA = "site.schema.json";

  private static final String SCHEMA_RESOURCE = "/io/perennial/daemon/http/api/schemas/" + SCHEMA;

  private final Path site;
  private final Path source;
  private final boolean replace;

  private Folder(Path site, Path source, boolean replace) {
    this.site = site;
    this.source = source;
    this.replace = replace;
  }

  /** Refuses at once a site file that could not be written. */
  public static Folder forSite(Path site, Path source, boolean replace) {
    if (Files.isDirectory(site)
        || !site.toString().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")) {
      throw Refusal.badInput(
          "--output is " + site + " but must be a file whose name ends in .yaml or .yml.");
    }
    if (!replace && Files.exists(site, NOFOLLOW_LINKS)) {
      throw Refusal.badInput(
          site + " exists. Give --output another name, or --force to replace it.");
    }
    if (!Files.isDirectory(folderOf(site))) {
      throw Refusal.badInput("There is no folder " + folderOf(site) + ". Make it first.");
    }
    return new Folder(site, source, replace);
  }

  /** The name asked for; or else the site file's, unless that is just "site"; or the source's. */
  public String siteName(@Nullable String asked) {
    if (asked != null) {
      return asked;
    }
    return stem(site).equals("site") ? stem(source) : stem(site);
  }

  /** Relative if the table is in or below the folder, so that they can be moved together. */
  public String pathTo(Path table) {
    try {
      Path folder = folderOf(site).toRealPath();
      Path file = folderOf(table).toRealPath().resolve(table.getFileName());
      Path path = file.startsWith(folder) ? folder.relativize(file) : file;
      return path.toString().replace(File.separatorChar, '/');
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes the site file and the schema that editors look for, and returns the site as read. */
  public Written write(String text) {
    Path trial = site.resolveSibling(site.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.writeString(trial, text, CREATE_NEW);
      try {
        SiteFile read = SiteFile.read(trial);
        Files.move(trial, site, options());
        writeSchema();
        List<String> warnings = read.warnings().stream().map(one -> renamed(one, trial)).toList();
        return new Written(read.site(), warnings);
      } catch (Refusal unsound) {
        throw Refusal.badInput(
            "Nothing was written, because the site would not be valid:\n"
                + renamed(String.valueOf(unsound.getMessage()), trial));
      } finally {
        Files.deleteIfExists(trial);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void writeSchema() throws IOException {
    Path schema = site.resolveSibling(SCHEMA);
    if (replace || Files.notExists(schema, NOFOLLOW_LINKS)) {
      try (InputStream in = Folder.class.getResourceAsStream(SCHEMA_RESOURCE)) {
        Files.copy(Objects.requireNonNull(in), schema, options());
      }
    }
  }

  private CopyOption[] options() {
    return replace ? new CopyOption[] {REPLACE_EXISTING} : new CopyOption[0];
  }

  private String renamed(String message, Path trial) {
    return message.replace(trial.toString(), site.toString());
  }

  private Refusal failure(IOException e) {
    String reason = e instanceof AccessDeniedException ? "no permission" : e.getMessage();
    return Refusal.unavailable(
        "Cannot write %s (%s). Give --output another place.".formatted(site, reason));
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  private static String stem(Path file) {
    String stem =
        String.valueOf(file.getFileName())
            .replaceFirst("(?i)(\\.[a-z]\\w*)?(\\.gz)?$", "")
            .replaceAll("[^\\p{L}\\p{N}_]+", "-")
            .replaceAll("^-|-$", "");
    return stem.isEmpty() ? "site" : stem;
  }
}
