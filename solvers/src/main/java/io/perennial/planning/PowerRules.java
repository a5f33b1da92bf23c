package io.perennial.planning;

import io.perennial.model.Cell;
import io.perennial.model.Radio;
import io.perennial.network.Network;
import io.perennial.radio.Reception;
import java.util.ArrayList;
import java.util.List;

/** The verifier's rules for the cells of a power-controlled radio. */
final class PowerRules {
  private static final double ROUNDING_DB = 1e-8;

  private PowerRules() {}

  /** The rules that cells break, given that each is on an arc and no radio is in two at once. */
  static List<String> faults(Network network, Radio.PowerControlled radio, List<Cell> cells) {
    List<String> faults = new ArrayList<>();
    for (Cell cell : cells) {
      Double dbm = cell.powerDbm();
      if (dbm == null
          || !(dbm <= radio.maxPowerDbm())
          || !(radio.levelsDbm().isEmpty() || radio.levelsDbm().contains(dbm))) {
        faults.add(CellRules.name(cell) + " has no power that the radio can use");
      }
    }
    if (faults.isEmpty()) {
      Reception.worstSinrDb(radio, id -> network.node(network.numberOf(id)), cells)
          .forEach(
              (cell, sinrDb) -> {
                if (!(sinrDb >= radio.sinrDb() - ROUNDING_DB)) {
                  faults.add(CellRules.name(cell) + " misses its SINR, with " + sinrDb + " dB");
                }
              });
    }
    return faults;
  }
}
