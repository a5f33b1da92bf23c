package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import io.perennial.model.Role;
import io.perennial.model.Site;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code check} command. */
@Command(
    name = "check",
    description = "Reports every error and warning in site files.",
    footer = {"  perennial check site.yaml", "  perennial check north.yaml south.yaml"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", arity = "1..*", description = "A site file, in YAML or JSON.")
  private List<Path> files;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    int status = ExitCode.OK;
    for (Path file : files) {
      try {
        SiteFile read = SiteFile.read(file);
        read.warnings().forEach(warning -> err.println("warning: " + warning));
        spec.commandLine().getOut().println(Words.printable(verdict(read)));
      } catch (Refusal refusal) {
        err.println(refusal.getMessage());
        status = refusal.exitStatus();
      }
    }
    return status;
  }

  private static String verdict(SiteFile read) {
    int most = read.defaults().mostDiscovered();
    return verdict(read.site(), read.warnings().size())
        + (most == 0 ? "" : " It discovers up to " + Words.count(most, "node") + ".");
  }

  static String verdict(Site site, int warnings) {
    return "%s is valid%s: %s."
        .formatted(
            site.name(),
            warnings == 0 ? "" : ", with " + Words.count(warnings, "warning"),
            site.watched()
                ? "a watched site that lists " + Words.count(site.nodes().size() - 1L, "node")
                : parts(site));
  }

  private static String parts(Site site) {
    List<String> counts = new ArrayList<>();
    for (Role role : Role.values()) {
      long nodes = site.nodes().stream().filter(node -> node.role() == role).count();
      if (nodes > 0) {
        counts.add(Words.count(nodes, Labels.of(role)));
      }
    }
    return String.join(", ", counts) + " and " + Words.count(site.links().size(), "link");
  }
}
