package io.perennial.daemon.text;

import io.perennial.model.Cell;
import io.perennial.model.Labels;
import io.perennial.model.Plan;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.radio.WorstRoute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** What a power-controlled radio adds to a plan, for a person to read. */
final class PowerText {
  private PowerText() {}

  /** Adds nothing for other radios. */
  static void addTo(Columns facts, Site site, Plan plan) {
    if (site.radio().costs() instanceof Radio.PowerControlled radio) {
      WorstRoute.of(site, plan)
          .ifPresent(
              worst -> facts.row("Power", powers(radio, plan)).row("Errors", errors(radio, worst)));
    }
  }

  /** A table after a blank line, with powers to the digit; nothing for other radios. */
  static List<String> cells(Plan plan) {
    if (plan.cells().stream().allMatch(cell -> cell.powerDbm() == null)) {
      return List.of();
    }
    Columns table = new Columns().row("from", "to", "start", "length", "channel", "power");
    for (Cell cell : plan.cells()) {
      table.row(
          cell.from().value(),
          cell.to().value(),
          String.valueOf(cell.start()),
          String.valueOf(cell.length()),
          String.valueOf(cell.channel()),
          Amounts.exact(dbm(cell)) + " dBm");
    }
    List<String> lines = new ArrayList<>(List.of(""));
    lines.addAll(table.lines());
    return lines;
  }

  private static String powers(Radio.PowerControlled radio, Plan plan) {
    DoubleSummaryStatistics dbm =
        plan.cells().stream().mapToDouble(PowerText::dbm).summaryStatistics();
    String least = Amounts.rough(dbm.getMin());
    String most = Amounts.rough(dbm.getMax());
    int sharing = sharing(plan.cells());
    return "%s dBm, for an SINR of %s dB; %s"
        .formatted(
            least.equals(most) ? most : least + " to " + most,
            Amounts.rough(radio.sinrDb()),
            sharing == 0 ? "no slot is shared" : sharing + " cells share slots, to fit the period");
  }

  private static String errors(Radio.PowerControlled radio, WorstRoute worst) {
    return String.format(
        Locale.ROOT,
        "a bit error rate of %.1e on the worst route, %s from %s (%s)",
        worst.bitErrorRate(),
        Words.count(worst.hops(), "hop"),
        worst.source(),
        Labels.of(radio.coding()));
  }

  /** How many cells overlap another on their channel. */
  private static int sharing(List<Cell> cells) {
    Set<Cell> sharing = new HashSet<>();
    Cell longest = null;
    Comparator<Cell> order = Comparator.comparingInt(Cell::channel).thenComparingInt(Cell::start);
    for (Cell cell : cells.stream().sorted(order).toList()) {
      if (longest == null || longest.channel() != cell.channel() || longest.end() <= cell.start()) {
        longest = cell;
      } else {
        sharing.addAll(List.of(longest, cell));
        longest = cell.end() > longest.end() ? cell : longest;
      }
    }
    return sharing.size();
  }

  private static double dbm(Cell cell) {
    return Objects.requireNonNull(cell.powerDbm());
  }
}
