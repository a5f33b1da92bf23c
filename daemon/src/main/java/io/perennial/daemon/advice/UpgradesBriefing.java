package io.perennial.daemon.advice;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.advice.Upgrades;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Columns;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import io.perennial.model.Node;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The best next relay or larger panel. */
public final class UpgradesBriefing extends Briefing {
  private final Upgrades upgrades;
  private final Plan present;

  public UpgradesBriefing(Site site, Instant now, Upgrades upgrades) {
    super(site, now);
    this.upgrades = upgrades;
    present = upgrades.present();
  }

  @Override
  public List<String> verdict() {
    String standing =
        "%s lasts %s at a period of %s s."
            .formatted(
                site.name(),
                Dates.lasting(now, present.lifetimeSeconds()),
                Amounts.exact(present.periodSeconds()));
    if (upgrades.candidates() == 0) {
      return List.of(standing, "No node is short of energy, so no upgrade buys anything.");
    }
    if (upgrades.options().isEmpty()) {
      return List.of(
          standing,
          "No single upgrade that was tried gains 0.5%, because several nodes limit the site. 'perennial relays' finds a set.");
    }
    Upgrades.Option best = upgrades.options().get(0);
    return List.of(standing, "The best next step is %s: %s.".formatted(name(best), gain(best)));
  }

  @Override
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (upgrades.tried() < upgrades.candidates()) {
      caveats.add(
          "Of %s, the %d with the highest prices were planned."
              .formatted(Words.count(upgrades.candidates(), "possible upgrade"), upgrades.tried()));
    }
    darkPanels().ifPresent(caveats::add);
    if (upgrades.cutShort()) {
      caveats.add(CUT_SHORT);
    }
    return caveats;
  }

  @Override
  List<String> table() {
    Columns table = new Columns().row("one upgrade", "buys");
    upgrades.options().forEach(option -> table.row(name(option), gain(option)));
    return upgrades.options().isEmpty() ? List.of() : table.lines();
  }

  @Override
  void write(ObjectNode json) {
    putPlan(json.putObject("present"), present);
    ArrayNode options = json.putArray("upgrades");
    for (Upgrades.Option option : upgrades.options()) {
      ObjectNode row = options.addObject().put("kind", Labels.of(option.kind()));
      putNode(row, option.node());
      row.put("price", option.price());
      row.put("period_s", option.periodSeconds());
      putLife(row, option.lifetimeSeconds());
      row.put("starving_count", option.starving());
      row.put("what", name(option));
      row.put("buys", gain(option));
    }
    json.put("tried", upgrades.tried());
    json.put("candidates", upgrades.candidates());
    json.put("cut_short", upgrades.cutShort());
  }

  private static String name(Upgrades.Option option) {
    Node node = option.node();
    String harvester = node.panelSquareMetres() > 0 ? "panel" : "harvester";
    return switch (option.kind()) {
      case RELAY -> "a relay beside " + node.id();
      case PANEL -> "twice the " + harvester + " on " + node.id();
    };
  }

  /** A site that lives on its harvest gains samples, and its lifetime then says little. */
  private String gain(Upgrades.Option option) {
    List<String> gains = new ArrayList<>();
    if (option.periodSeconds() != present.periodSeconds()) {
      gains.add(
          "period %s to %s s"
              .formatted(
                  Amounts.digits(present.periodSeconds(), 4),
                  Amounts.digits(option.periodSeconds(), 4)));
    }
    int starving = present.shortage().starving().size();
    if (option.starving() != starving) {
      gains.add("starving nodes %d to %d".formatted(starving, option.starving()));
    }
    String before = Amounts.time(present.lifetimeSeconds());
    String after = Amounts.time(option.lifetimeSeconds());
    if (gains.isEmpty() || !before.equals(after)) {
      gains.add("lifetime %s to %s".formatted(before, after));
    }
    return String.join("; ", gains);
  }
}
