package io.perennial.daemon.site;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.downlink.DownlinkRules;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.sources.Source;
import io.perennial.model.Site;
import io.perennial.simulator.Sunlight;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A site as read from its YAML or JSON file and the tables that the file names.
 *
 * @param weather that of the file which the site names. It is for simulations: the daemon is given
 *     only the site's climate
 * @param sources where messages in other formats than Perennial's own come from
 * @param downlink absent unless nodes may be sent report intervals
 * @param warnings what was accepted but may not be what was meant, one printable line each
 */
public record SiteFile(
    Site site,
    @Nullable Sunlight weather,
    @Nullable Double latitudeDegrees,
    Defaults defaults,
    List<Source> sources,
    @Nullable DownlinkRules downlink,
    List<String> warnings) {
  public SiteFile {
    sources = List.copyOf(sources);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads and checks a site.
   *
   * @throws Refusal with every error found, one a line
   */
  public static SiteFile read(Path path) {
    Problems problems = new Problems(path);
    Optional<SiteFile> site = Optional.empty();
    try {
      Value root = YamlTree.read(TextFile.read(path, Limits.SITE_FILE_MIB, problems), problems);
      Numerals numerals = new Numerals(false);
      site =
          Fields.open(root, "the site file", SiteReader.KEYS, numerals, problems)
              .flatMap(fields -> new SiteReader(fields, problems).read());
      numerals.finish(problems);
    } catch (Unreadable e) {
      e.addTo(problems);
    }
    if (problems.hasErrors()) {
      throw problems.refusal();
    }
    return site.orElseThrow();
  }

  /**
   * As {@link #read}, for work that needs the site's radio.
   *
   * @throws Refusal for a watched site too
   */
  public static SiteFile readRouted(Path path) {
    SiteFile read = read(path);
    if (read.site().watched()) {
      throw Refusal.badInput(
          path
              + " has no radio and no links, so it can only be watched. Add them, or use run or replay.");
    }
    return read;
  }
}
