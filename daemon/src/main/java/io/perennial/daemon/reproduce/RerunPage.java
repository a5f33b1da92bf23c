package io.perennial.daemon.reproduce;

import io.perennial.daemon.plot.Page;
import java.util.List;
import java.util.stream.IntStream;

/** Reruns as one page, with a plot for each experiment. */
public final class RerunPage {
  private static final int INKS = 14;

  private RerunPage() {}

  public static String of(List<Rerun> reruns) {
    Page page = new Page();
    IntStream.range(0, INKS).forEach(page::ink);
    page.style("h2 { margin-top: 3rem } h3 { margin-top: 2rem }");
    page.style(".bar { stroke-width: 10; stroke-opacity: .55 }");
    page.element("title", "The papers, rerun");
    page.element("h1", "The papers, rerun");
    page.element("p", RerunText.PREFACE + " In the plots, a ring is a paper's own figure.");
    for (Rerun rerun : reruns) {
      page.element("h2", rerun.paper().citation());
      RerunText.notRerun(rerun.paper()).ifPresent(text -> page.element("p", text));
      for (Finding finding : rerun.findings()) {
        page.element("h3", finding.title());
        page.element("p", finding.setup());
        page.markup(FindingPlot.of(finding));
        page.table(RerunText.cells(finding));
        finding.claims().forEach(claim -> page.element("p", RerunText.verdict(claim)));
      }
    }
    return page.html();
  }
}
