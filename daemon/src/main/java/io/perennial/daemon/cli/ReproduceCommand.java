package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Paper;
import io.perennial.daemon.reproduce.Rerun;
import io.perennial.daemon.reproduce.RerunJson;
import io.perennial.daemon.reproduce.RerunPage;
import io.perennial.daemon.reproduce.RerunText;
import io.perennial.daemon.reproduce.djenouri.Djenouri;
import io.perennial.daemon.reproduce.eamp.Eamp;
import io.perennial.daemon.reproduce.guimaraes.Guimaraes;
import io.perennial.daemon.reproduce.mansourkiaie.Mansourkiaie;
import io.perennial.daemon.reproduce.yetgin.Yetgin;
import io.perennial.daemon.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code reproduce} command. */
@Command(
    name = "reproduce",
    description = {
      "Reruns the papers' experiments with Perennial's own code.",
      "It prints each paper's figures, ours for the same methods, and ours for the default policy."
    },
    sortOptions = false,
    footer = {"  perennial reproduce --quick", "  perennial reproduce guimaraes --report out.html"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReproduceCommand implements Runnable {
  private static final List<Paper> PAPERS =
      List.of(new Mansourkiaie(), new Yetgin(), new Djenouri(), new Guimaraes(), new Eamp());

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PAPER",
      completionCandidates = Names.class,
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--quick", description = "Take fewer runs, and end within two minutes.")
  private boolean quick;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ReportOption report;

  @Override
  public void run() {
    report.check();
    List<Paper> papers =
        names.isEmpty() ? PAPERS : names.stream().map(ReproduceCommand::paper).distinct().toList();
    show(List.of(RerunText.PREFACE));
    List<Rerun> reruns = papers.stream().map(this::rerun).toList();
    if (json) {
      spec.commandLine().getOut().println(RerunJson.of(reruns));
    }
    report.write(() -> RerunPage.of(reruns));
  }

  /** A full rerun takes minutes, so each finding is shown as it comes. */
  private Rerun rerun(Paper paper) {
    show(RerunText.heading(paper));
    List<Finding> findings = new ArrayList<>();
    for (Supplier<Finding> experiment : paper.experiments(quick ? Effort.QUICK : Effort.FULL)) {
      Finding finding = experiment.get();
      findings.add(finding);
      show(RerunText.of(finding));
      if (json) {
        spec.commandLine().getErr().println("Reran " + paper.name() + ": " + finding.title());
      }
    }
    return new Rerun(paper, findings);
  }

  private void show(List<String> lines) {
    if (!json) {
      PrintWriter out = spec.commandLine().getOut();
      lines.forEach(out::println);
    }
  }

  private static Paper paper(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replace('ã', 'a');
    return PAPERS.stream()
        .filter(paper -> paper.name().equals(plain))
        .findAny()
        .orElseThrow(
            () ->
                Refusal.badInput(
                    "There is no paper called %s. Give one of %s, or none for all."
                        .formatted(
                            Words.printable(Words.quoted(name)), String.join(", ", new Names()))));
  }

  /** For the help text. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return PAPERS.stream().map(Paper::name).iterator();
    }
  }
}
