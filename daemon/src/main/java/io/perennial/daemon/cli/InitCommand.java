package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.init.Draft;
import io.perennial.daemon.init.Folder;
import io.perennial.daemon.site.Inventory;
import io.perennial.daemon.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code init} command. */
@Command(
    name = "init",
    description = "Writes a first site file, from a table of positions or links, or a k7 trace.",
    sortOptions = false,
    footer = {
      "  perennial init positions.csv --sink gw --range-m 30",
      "  perennial init positions.txt --links connectivity.txt",
      "  perennial init orchard.k7.gz --output orchard.yaml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Runnable {
  private static final double SHORTEST_RANGE_METRES = 1e-3;
  private static final double LONGEST_RANGE_METRES = 1e9;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A table of id, x and y in metres, or id, latitude and longitude; or one of links.")
  private Path file;

  @Option(
      names = "--links",
      paramLabel = "FILE",
      description = "The measured links between those positions: a table or a k7 trace.")
  private @Nullable Path links;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "SITE",
      description = "The file to write. Default: site.yaml.")
  private Path output = Path.of("site.yaml");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The site's name in topics and URLs. Default: from the files' names.")
  private @Nullable String name;

  @Option(
      names = "--sink",
      paramLabel = "ID",
      description = "The gateway's node; repeat it for several. Default: the table's, or a guess.")
  private List<String> sinks = new ArrayList<>();

  @Option(
      names = "--range-m",
      paramLabel = "METRES",
      description = "How far a radio reaches. Default: a guess that connects the nodes.")
  private @Nullable Double rangeMetres;

  @Option(names = "--force", description = "Replace the site file and its schema if they exist.")
  private boolean force;

  @Override
  public void run() {
    if (rangeMetres != null
        && !(rangeMetres >= SHORTEST_RANGE_METRES && rangeMetres <= LONGEST_RANGE_METRES)) {
      throw Refusal.badInput(
          "--range-m is %s but must be from 0.001 to 1e9. Give metres, such as 30."
              .formatted(rangeMetres));
    }
    Folder folder = Folder.forSite(output, file, force);
    Inventory inventory = Inventory.read(file, links, Draft.CAPACITY_JOULES);
    Draft draft = Draft.of(inventory, sinks, rangeMetres);
    Folder.Written written =
        folder.write(
            draft.text(
                folder.siteName(name),
                folder.pathTo(file),
                folder.pathTo(links == null ? file : links)));

    PrintWriter err = spec.commandLine().getErr();
    inventory.warnings().stream()
        .filter(warning -> !written.warnings().contains(warning))
        .forEach(warning -> err.println("warning: " + warning));
    written.warnings().forEach(warning -> err.println("warning: " + warning));
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        Words.printable(
            "Wrote "
                + output
                + ". "
                + CheckCommand.verdict(written.site(), written.warnings().size())));
    draft.guesses().forEach(guess -> out.println(Words.printable(guess)));
    out.println("Correct the lines marked GUESS, then run: perennial plan " + shellWord(output));
  }

  private static String shellWord(Path path) {
    String text = Words.printable(path.toString());
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
