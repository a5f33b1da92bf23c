package io.perennial.slots;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * One channel's cells, each at the least power that meets its SINR in every slot of its run.
 *
 * <p>A newcomer raises the cells that it overlaps, and they raise those that they overlap, until
 * all are content or one passes its cap. Runs overlap in chains and each has one power, so this is
 * no linear system; but every need grows with the others' powers, so raising from below ends at the
 * least powers that serve.
 *
 * <p>Complexity: O(k) for each check of a cell that overlaps k others, and at most {@link
 * #MOST_CHECKS} checks for a newcomer.
 */
final class SharedChannel {
  /** Powers that take longer to settle are close to having no solution, and very dear. */
  private static final int MOST_CHECKS = 1000;

  /** Slots that have refused so many cells are taken as full, which keeps a packing linear. */
  private static final int MOST_REFUSALS = 32;

  /** The slots up to the next stretch, in all of which the same cells send. */
  private static final class Stretch {
    final List<Sender> senders = new ArrayList<>();
    int refusals;
  }

  private record Raise(Sender sender, double fromDbm) {}

  /** By first slot. The last is empty, and has no end. */
  private final TreeMap<Integer, Stretch> stretches = new TreeMap<>();

  private final Spans full = new Spans();

  SharedChannel() {
    stretches.put(0, new Stretch());
  }

  Spans full() {
    return full;
  }

  /** Whether a cell could join. No other power is changed, and the cell is used up by asking. */
  boolean admits(Sender newcomer) {
    Deque<Raise> raises = new ArrayDeque<>();
    boolean settled = settle(newcomer, raises, MOST_CHECKS);
    raises.forEach(raise -> raise.sender.setPowerDbm(raise.fromDbm));
    return settled;
  }

  /** Notes that a cell could not start at a slot, and returns the next start worth trying. */
  int refuse(int slot) {
    int next = Objects.requireNonNull(stretches.higherKey(slot), "refused where nobody sends");
    if (++stretches.floorEntry(slot).getValue().refusals == MOST_REFUSALS) {
      full.add(stretches.floorKey(slot), next);
    }
    return next;
  }

  /** Adds a cell that it {@link #admits}. */
  void add(Sender newcomer) {
    if (!settle(newcomer, new ArrayDeque<>(), Integer.MAX_VALUE)) {
      throw new IllegalStateException("A cell was placed where it was not admitted.");
    }
    for (Sender.Victim victim : newcomer.victims) {
      victim.sender().hear(newcomer, victim.gain());
      victim.sender().victims.add(new Sender.Victim(newcomer, victim.sender().gainAt(newcomer)));
    }
    cutAt(newcomer.start);
    cutAt(newcomer.end);
    under(newcomer).forEach(stretch -> stretch.senders.add(newcomer));
  }

  /** Raises powers to make room for a new cell, and lists the raises, the latest first. */
  private boolean settle(Sender newcomer, Deque<Raise> raises, int mostChecks) {
    List<Sender> overlapped = overlapping(newcomer);
    if (overlapped.stream().anyMatch(newcomer::clashesWith)) {
      return false;
    }
    overlapped.forEach(other -> newcomer.hear(other, other.gainAt(newcomer)));
    if (Double.isInfinite(newcomer.neededDbm(newcomer))) {
      return false;
    }
    Set<Sender> unchecked = new LinkedHashSet<>(List.of(newcomer));
    overlapped.forEach(o -> newcomer.victims.add(new Sender.Victim(o, newcomer.gainAt(o))));
    alarm(newcomer, newcomer.watts(), unchecked);
    for (int checks = 0; !unchecked.isEmpty(); checks++) {
      Sender sender = unchecked.iterator().next();
      unchecked.remove(sender);
      double neededDbm = sender.neededDbm(newcomer);
      if (Double.isInfinite(neededDbm) || checks == mostChecks) {
        return false;
      }
      if (neededDbm > sender.powerDbm()) {
        double before = sender.watts();
        raises.push(new Raise(sender, sender.powerDbm()));
        sender.setPowerDbm(neededDbm);
        alarm(sender, sender.watts() - before, unchecked);
        unchecked.add(newcomer);
      }
    }
    return true;
  }

  private static void alarm(Sender louder, double moreWatts, Set<Sender> unchecked) {
    for (Sender.Victim victim : louder.victims) {
      if (victim.sender().fear(moreWatts * victim.gain())) {
        unchecked.add(victim.sender());
      }
    }
  }

  private List<Sender> overlapping(Sender newcomer) {
    List<Sender> found = new ArrayList<>(stretches.floorEntry(newcomer.start).getValue().senders);
    stretches
        .subMap(newcomer.start + 1, newcomer.end)
        .forEach(
            (slot, stretch) -> {
              for (Sender sender : stretch.senders) {
                if (sender.start == slot) {
                  found.add(sender);
                }
              }
            });
    return found;
  }

  private Collection<Stretch> under(Sender sender) {
    return stretches.subMap(stretches.floorKey(sender.start), sender.end).values();
  }

  private void cutAt(int slot) {
    Stretch whole = stretches.floorEntry(slot).getValue();
    stretches.computeIfAbsent(
        slot,
        first -> {
          Stretch rest = new Stretch();
          rest.senders.addAll(whole.senders);
          return rest;
        });
  }
}
