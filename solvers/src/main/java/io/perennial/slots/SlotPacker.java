package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.model.Radio;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.slots.FirstFit.Style;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Places collision-free cells for a flow, by first fit. It is a heuristic.
 *
 * <p>Guarantee: no node is in two cells at once, and cells share a slot and channel only when
 * neither receiver hears the other sender or, with power control, when all meet their SINR. Where
 * the period is short it gives up, in turn, the cells already held, headroom, whole runs, up to an
 * eighth more energy for shared slots, the order that takes a packet to a sink within its cycle,
 * and last any energy. That last packing is the shortest possible for a tree with channels to
 * spare.
 *
 * <p>Complexity: a few runs of {@link FirstFit}, and a few dozen where powers must rise.
 */
public final class SlotPacker {
  private static final List<Style> ORDERED =
      List.of(
          new Style(Headroom.FULL, false, true),
          new Style(Headroom.HALF, false, true),
          new Style(Headroom.NONE, false, true),
          new Style(Headroom.NONE, true, true));

  private static final Style TIGHTEST = new Style(Headroom.NONE, true, false);

  private static final List<Style> UNORDERED =
      List.of(
          new Style(Headroom.FULL, false, false), new Style(Headroom.NONE, false, false), TIGHTEST);

  // Surcharges, as in PowerCaps, are powers of two. These are their exponents.
  private static final int NEGLIGIBLE = -12;
  private static final int WORTH_THE_ORDER = -3;
  private static final int ANY_POWER = 13;

  private final Flow flow;
  private final Network network;
  private final List<Cell> held;
  private final BooleanSupplier hasTime;
  private final int slots;

  private SlotPacker(Flow flow, List<Cell> held, BooleanSupplier hasTime) {
    this.hasTime = hasTime;
    this.flow = flow;
    this.held = held;
    network = flow.network();
    slots = flow.demand().slots();
  }

  /**
   * The roomiest packing that fits the period or, if none does, the tightest.
   *
   * @param hasTime whether the search for lower powers may go on
   */
  public static Packing pack(Flow flow, List<Cell> held, BooleanSupplier hasTime) {
    SlotPacker packer = new SlotPacker(flow, held, hasTime);
    return packer
        .cheapest(ORDERED, WORTH_THE_ORDER)
        .or(() -> packer.cheapest(UNORDERED, ANY_POWER))
        .orElseGet(packer::tightest);
  }

  /** The slots in which each node's radio is on. */
  public static long[] radioSlots(Flow flow, Headroom headroom) {
    Network network = flow.network();
    long[] slots = new long[network.size()];
    for (int node = 0; node < slots.length; node++) {
      for (int arc : flow.parentArcs(node)) {
        int length = headroom.slots(network, arc, flow.packets(arc));
        slots[node] += length;
        slots[network.head(arc)] += length;
      }
    }
    return slots;
  }

  /**
   * No packing is shorter than the busiest radio, and no ordered one than the longest chain of
   * cells.
   */
  private static long leastSpan(Flow flow, Style style) {
    Network network = flow.network();
    long least = Arrays.stream(radioSlots(flow, style.headroom())).max().orElse(0);
    long[] chain = new long[network.size()];
    for (int node : style.ordered() ? flow.order() : new int[0]) {
      for (int arc : flow.parentArcs(node)) {
        long end = chain[node] + style.headroom().slots(network, arc, flow.packets(arc));
        chain[network.head(arc)] = Math.max(chain[network.head(arc)], end);
        least = Math.max(least, end);
      }
    }
    return least;
  }

  /**
   * Tries some styles with no power raised, and then at the least surcharge that lets one fit. The
   * search for it halves the range, on the assumption that a higher one packs no worse.
   */
  private Optional<Packing> cheapest(List<Style> styles, int mostDoublings) {
    Optional<Packing> harmless = first(styles, () -> Interference.harmless(network));
    if (harmless.isPresent()
        || !(network.site().radio().costs() instanceof Radio.PowerControlled radio)) {
      return harmless;
    }
    PowerCaps caps = new PowerCaps(flow, radio);
    IntFunction<Supplier<Interference>> sharing =
        doublings ->
            () ->
                doublings == ANY_POWER
                    ? atAnyPower(radio)
                    : new Sharing(
                        network, radio, arc -> caps.capDbm(arc, Math.scalb(1.0, doublings)));
    List<Style> bare = styles.stream().filter(style -> style.headroom() == Headroom.NONE).toList();
    Optional<Packing> best = first(bare, sharing.apply(mostDoublings));
    if (best.isEmpty()) {
      return best;
    }
    int enough = mostDoublings;
    for (int tooFew = NEGLIGIBLE; enough - tooFew > 1 && hasTime.getAsBoolean(); ) {
      int middle = (tooFew + enough) / 2;
      Optional<Packing> packing = first(bare, sharing.apply(middle));
      if (packing.isPresent()) {
        best = packing;
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    Optional<Packing> roomy = first(styles.subList(0, 1), sharing.apply(enough));
    return roomy.isPresent() ? roomy : best;
  }

  private Optional<Packing> first(List<Style> styles, Supplier<Interference> rule) {
    return styles.stream()
        .filter(style -> leastSpan(flow, style) <= slots)
        .flatMap(style -> fit(style, rule).stream())
        .findFirst();
  }

  private Optional<Packing> fit(Style style, Supplier<Interference> rule) {
    boolean keeps = !held.isEmpty() && style.ordered() && !style.split();
    for (List<Cell> kept : keeps ? List.of(held, List.<Cell>of()) : List.of(List.<Cell>of())) {
      Packing packing = new FirstFit(flow, style, rule.get()).run(kept, slots);
      if (packing.span() <= slots) {
        return Optional.of(packing);
      }
    }
    return Optional.empty();
  }

  private Packing tightest() {
    Interference rule =
        network.site().radio().costs() instanceof Radio.PowerControlled radio
            ? atAnyPower(radio)
            : Interference.harmless(network);
    return new FirstFit(flow, TIGHTEST, rule).run(List.of(), Integer.MAX_VALUE);
  }

  private Interference atAnyPower(Radio.PowerControlled radio) {
    return new Sharing(network, radio, arc -> radio.maxPowerDbm());
  }
}
