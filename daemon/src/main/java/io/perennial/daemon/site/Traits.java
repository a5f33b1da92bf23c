package io.perennial.daemon.site;

import io.perennial.daemon.input.Spelling;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Role;
import io.perennial.model.Store;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything about a node but its id: the built-in values, under the defaults, under its own. */
record Traits(
    Role role,
    Axes axes,
    Battery battery,
    double idleWatts,
    double senseJoules,
    double packets,
    Harvest harvest,
    @Nullable String group,
    double minActivity,
    boolean mains,
    boolean forwards) {

  static final List<String> KEYS =
      List.of(
          "role",
          "capacity_j",
          "idle_w",
          "x",
          "y",
          "z",
          Degrees.LATITUDE,
          Degrees.LONGITUDE,
          "capacity_mah",
          "energy_j",
          "cutoff_j",
          "reserve_j",
          "chemistry",
          "cells",
          "curve",
          "cutoff_v",
          "temperature_v_per_c",
          "sense_j",
          "packets",
          "harvest_w",
          "harvester",
          "harvester_scale",
          "panel_m2",
          "group",
          "min_activity",
          "mains",
          "forwards");

  static final Traits BUILT_IN =
      new Traits(
          Role.SENSOR, Axes.UNSAID, Battery.UNSAID, 0, 0, 1, Harvest.NONE, null, 0, false, true);

  /** What exports write for "nothing". As a group, it would let unrelated sensors take turns. */
  private static final Set<String> PLACEHOLDERS =
      Set.of("-", "na", "n/a", "#n/a", "nan", "none", "null", "\\n");

  /** These traits, with whatever the fields say instead. */
  Traits overriddenBy(Fields fields) {
    return new Traits(
        fields.choice("role", Role.class).orElse(role),
        axes.overriddenBy(fields),
        battery.overriddenBy(fields),
        fields.number("idle_w", Range.zeroOrMore("1.5e-5")).orElse(idleWatts),
        fields.number("sense_j", Range.zeroOrMore("2e-4")).orElse(senseJoules),
        fields.number("packets", Range.between(0, 1e6, "1")).orElse(packets),
        harvest.overriddenBy(fields),
        group(fields).orElse(group),
        fields.number("min_activity", Range.ratio("0.1")).orElse(minActivity),
        fields.flag("mains").orElse(mains),
        fields.flag("forwards").orElse(forwards));
  }

  Traits with(Axes other) {
    return new Traits(
        role,
        other,
        battery,
        idleWatts,
        senseJoules,
        packets,
        harvest,
        group,
        minActivity,
        mains,
        forwards);
  }

  /** The node, less what its role has no use for. */
  Node node(NodeId id, Fields fields) {
    boolean sensor = role == Role.SENSOR;
    boolean sink = role == Role.SINK;
    // A misspelt role may have been meant for a sink, which needs no store.
    boolean roleInDoubt =
        sensor && !fields.text("role").orElse("sensor").equalsIgnoreCase("sensor");
    if (!sensor && fields.has("group")) {
      fields.warn("group", "is ignored, because only sensors sample.");
    }
    if (role == Role.RELAY && !forwards) {
      fields.warn("forwards", "is false, which leaves a relay nothing to do.");
    }
    Store store = sink || mains || roleInDoubt ? null : battery.store(fields);
    return new Node(
        id,
        role,
        axes.position(fields),
        store,
        idleWatts,
        sensor ? senseJoules : 0,
        sensor ? packets : 0,
        harvest.steadyWatts(fields),
        harvest.panelSquareMetres(),
        sensor ? group : null,
        sensor ? minActivity : 0,
        sink || forwards,
        store == null ? 0 : battery.reserveJoules());
  }

  private static Optional<String> group(Fields fields) {
    Optional<String> name = fields.text("group");
    if (name.isPresent() && PLACEHOLDERS.contains(name.get().toLowerCase(Locale.ROOT))) {
      fields.reject("group", "a name. Leave it empty for no group.");
      return Optional.empty();
    }
    return name.map(Spelling::composed);
  }
}
