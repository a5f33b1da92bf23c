package io.perennial.daemon.replay;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.Defaults;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.Amounts;
import io.perennial.model.Calibration;
import io.perennial.model.Chemistry;
import io.perennial.model.Curve;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Role;
import io.perennial.model.Store;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each node a battery: from the flags, else from the site file, else by a guess. */
final class Batteries {
  /** Two AA cells, for a store of unknown size. */
  private static final double STAND_IN_JOULES = 27_000;

  private final ReplayOptions.Battery flags;
  private final Map<NodeId, Node> listed = new LinkedHashMap<>();
  private final Fitting unlisted;

  Batteries(@Nullable SiteFile file, ReplayOptions.Battery flags) {
    this.flags = flags;
    if (file != null) {
      file.site().nodes().forEach(node -> listed.put(node.id(), node));
    }
    unlisted = byDefault(file == null ? Defaults.NONE : file.defaults());
  }

  /** The battery of a node that has reported no voltage yet. */
  Fitting of(NodeId id) {
    Node node = listed.get(id);
    return node == null ? unlisted : new Fitting(node, true, null);
  }

  /** The battery of a node that reports about this voltage. */
  Fitting giving(double volts, Fitting known) {
    Store store = known.node().store();
    if (store == null) {
      return known;
    }
    Chemistry stated = flags.chemistry() != null ? flags.chemistry() : store.chemistry();
    Integer statedCells = flags.cells();
    if (statedCells == null && store.hasCurve()) {
      statedCells = store.cells();
    }
    Curve own = flags.chemistry() == null ? store.calibration().curve() : null;
    Chemistry chemistry =
        stated != null || own != null
            ? stated
            : CellGuess.chemistry(volts, statedCells).orElse(null);
    if (chemistry == null && own == null) {
      return known;
    }
    int cells =
        statedCells != null
            ? statedCells
            : CellGuess.cells(Objects.requireNonNull(chemistry), volts);
    boolean guessed = own == null && (stated == null || statedCells == null);
    return new Fitting(
        known.node().toBuilder().store(fitted(store, chemistry, cells, own)).build(),
        known.sized(),
        guessed ? volts : null);
  }

  /** Whether volts are to be preferred to a percentage, from a node that gives both. */
  boolean hasCurve(NodeId id) {
    Store store = of(id).node().store();
    return flags.chemistry() != null || (store != null && store.hasCurve());
  }

  /** The site file's nodes, less its sinks. */
  Stream<NodeId> listed() {
    return listed.values().stream().filter(node -> !node.isSink()).map(Node::id);
  }

  private Store fitted(Store store, @Nullable Chemistry chemistry, int cells, @Nullable Curve own) {
    Double cutoff = flags.cutoffVolts();
    Calibration listed = store.calibration();
    Calibration calibration =
        new Calibration(
            own, cutoff == null ? listed.cutoffVolts() : cutoff, listed.voltsPerCelsius());
    double capacity = store.capacityJoules();
    Store fitted =
        new Store(
            capacity, store.energyJoules(), store.cutoffJoules(), chemistry, cells, calibration);
    if (cutoff == null) {
      return fitted;
    }
    Curve curve = Objects.requireNonNull(fitted.curve());
    if (cutoff >= curve.fullVolts()) {
      throw Refusal.badInput(
          "--cutoff-v is %s but must be below the %s V of a node's full battery. Check --chemistry and --cells, or choose nodes with --node."
              .formatted(Amounts.exact(cutoff), Amounts.rough(curve.fullVolts())));
    }
    return new Store(
        capacity,
        store.energyJoules(),
        capacity * curve.share(cutoff),
        chemistry,
        cells,
        calibration);
  }

  /** One node serves for all that are unlisted, since an estimator needs no id but for links. */
  private static Fitting byDefault(Defaults defaults) {
    try {
      return new Fitting(defaults.node(Map.of("id", "unlisted")), true, null);
    } catch (Refusal noCapacity) {
      Node node = Node.builder("unlisted", Role.SENSOR).store(Store.full(STAND_IN_JOULES)).build();
      return new Fitting(node, false, null);
    }
  }
}
