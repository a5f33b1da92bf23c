package io.perennial.daemon.site;

import io.perennial.model.Labels;
import io.perennial.model.Radio;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The {@code radio} of a site file.
 *
 * @param rangeMetres how far a radio reaches, for a site that lists no links
 */
record RadioSection(Radio radio, OptionalDouble rangeMetres) {
  private enum Kind {
    PER_PACKET,
    FIRST_ORDER,
    POWER_CONTROLLED;

    List<String> keys() {
      return switch (this) {
        case PER_PACKET -> List.of("tx_j", "rx_j");
        case FIRST_ORDER -> List.of("electronics_j_per_bit", "amplifier_j_per_bit", "exponent");
        case POWER_CONTROLLED -> PowerControlKeys.KEYS;
      };
    }
  }

  private static final List<String> COMMON_KEYS =
      List.of("listen_j", "min_delivery", "packet_bits", "acks", "range_m");
  private static final List<String> KIND_KEYS =
      Stream.of(Kind.values()).flatMap(kind -> kind.keys().stream()).distinct().toList();
  private static final List<String> KEYS =
      Stream.of(List.of("kind"), KIND_KEYS, COMMON_KEYS).flatMap(List::stream).toList();

  /** Empty if the section is missing or of an unknown kind, which has then been reported. */
  static Optional<RadioSection> read(Fields site, double slotSeconds) {
    site.require("radio", "radio: {kind: per-packet, tx_j: 1.635e-4, rx_j: 9.78e-5}");
    return site.section("radio", KEYS)
        .flatMap(fields -> kind(fields).map(kind -> read(fields, kind, slotSeconds)));
  }

  /** How far links go where the site lists none; absent if nothing says. */
  OptionalDouble reachMetres() {
    return radio.costs() instanceof Radio.PowerControlled controlled
        ? OptionalDouble.of(
            Math.min(controlled.reachMetres(), rangeMetres.orElse(Double.POSITIVE_INFINITY)))
        : rangeMetres;
  }

  private static Optional<Kind> kind(Fields fields) {
    return fields.has("kind") ? fields.choice("kind", Kind.class) : Optional.of(Kind.PER_PACKET);
  }

  private static RadioSection read(Fields fields, Kind kind, double slotSeconds) {
    KIND_KEYS.stream()
        .filter(key -> fields.has(key) && !kind.keys().contains(key))
        .forEach(
            key ->
                fields.error(
                    key,
                    "does not apply to kind " + Labels.of(kind) + ". Remove it, or change kind."));
    Radio.Costs costs =
        switch (kind) {
          case PER_PACKET -> perPacket(fields);
          case FIRST_ORDER -> firstOrder(fields);
          case POWER_CONTROLLED -> PowerControlKeys.read(fields, slotSeconds);
        };
    Radio usual = Radio.perPacket(0, 0);
    return new RadioSection(
        new Radio(
            costs,
            (int)
                fields
                    .number("packet_bits", Range.count(100_000_000, "720"))
                    .orElse(usual.packetBits()),
            fields.number("listen_j", Range.zeroOrMore("1.92e-5")).orElse(usual.listenJoules()),
            fields.number("min_delivery", Range.ratio("0.25")).orElse(usual.minDelivery()),
            fields.flag("acks").orElse(usual.acks())),
        fields.number("range_m", Range.positive("30")));
  }

  private static Radio.Costs perPacket(Fields fields) {
    return new Radio.PerPacket(
        fields.requiredNumber("tx_j", Range.zeroOrMore("1.635e-4")),
        fields.requiredNumber("rx_j", Range.zeroOrMore("9.78e-5")));
  }

  private static Radio.Costs firstOrder(Fields fields) {
    fields.require("packet_bits", "2000");
    return new Radio.FirstOrder(
        fields.requiredNumber("electronics_j_per_bit", Range.zeroOrMore("5e-8")),
        fields.requiredNumber("amplifier_j_per_bit", Range.between(0, 1, "1e-10")),
        fields.requiredNumber("exponent", Range.between(0, 10, "2")));
  }
}
