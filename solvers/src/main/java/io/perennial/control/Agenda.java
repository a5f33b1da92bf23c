package io.perennial.control;

import io.perennial.model.NodeId;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reasons to plan again, merged so that a storm of events makes one solve. */
final class Agenda {
  private final Map<Cause, Set<NodeId>> reasons = new EnumMap<>(Cause.class);
  private @Nullable Pace pace;
  private volatile boolean failover;

  void add(Cause cause, Pace wanted) {
    reasons.computeIfAbsent(cause, c -> new LinkedHashSet<>());
    if (wanted == Pace.PROMPT) {
      failover = true;
    }
    if (pace == null || wanted.compareTo(pace) < 0) {
      pace = wanted;
    }
  }

  void add(Cause cause, Pace wanted, NodeId node) {
    add(cause, wanted);
    reasons.computeIfAbsent(cause, c -> new LinkedHashSet<>()).add(node);
  }

  /** Takes back the reasons of a solve whose answer could not be used. */
  void addAll(Agenda other, Pace wanted) {
    if (other.failover) {
      failover = true;
    }
    other.reasons.forEach(
        (cause, nodes) -> {
          add(cause, wanted);
          nodes.forEach(node -> add(cause, wanted, node));
        });
  }

  /** These reasons, after those of a solve that a restart would cut short. */
  SiteMemory.Pending remember(@Nullable Agenda underWay) {
    Agenda all = new Agenda();
    for (Agenda part : new Agenda[] {underWay, this}) {
      if (part != null && part.pace != null) {
        all.addAll(part, part.pace);
      }
    }
    return new SiteMemory.Pending(
        all.pace,
        all.failover,
        all.reasons.entrySet().stream()
            .map(one -> new SiteMemory.Reason(one.getKey(), List.copyOf(one.getValue())))
            .toList());
  }

  static Agenda of(SiteMemory.Pending memory) {
    Agenda agenda = new Agenda();
    memory
        .reasons()
        .forEach(one -> agenda.reasons.put(one.cause(), new LinkedHashSet<>(one.nodes())));
    agenda.pace = memory.pace();
    agenda.failover = memory.failover();
    return agenda;
  }

  /** Empty while there is no reason to plan. */
  Optional<Pace> pace() {
    return Optional.ofNullable(pace);
  }

  boolean isUrgent() {
    return pace == Pace.NOW || pace == Pace.PROMPT;
  }

  /** Whether some reason is a change in who can be reached. Safe on any thread. */
  boolean isFailover() {
    return failover;
  }

  /** Whether an operator waits for the plan, which is then adopted however small the gain. */
  boolean isOrdered() {
    return Stream.of(Cause.OPERATOR, Cause.SITE_CHANGED, Cause.TAKEN_OUT, Cause.PUT_BACK)
        .anyMatch(reasons::containsKey);
  }

  Cause first() {
    return reasons.keySet().iterator().next();
  }

  /** Such as "deck-12 fell silent; pier-3 has a new battery". */
  String describe() {
    return reasons.entrySet().stream()
        .filter(reason -> reasons.size() == 1 || reason.getKey() != Cause.TIMER)
        .map(reason -> describe(reason.getKey(), reason.getValue()))
        .collect(Collectors.joining("; "));
  }

  private static String describe(Cause cause, Set<NodeId> nodes) {
    String names = Words.names(nodes);
    return switch (cause) {
      case START -> "first plan";
      case OPERATOR -> "an operator asked";
      case SITE_CHANGED -> "the site has changed";
      case TAKEN_OUT -> "planning without " + names;
      case PUT_BACK -> "planning with " + names + " again";
      case NODE_LEFT -> names + " left";
      case NODE_SILENT -> names + " fell silent";
      case NODE_RETURNED -> names + " came back";
      case BATTERY_REPLACED -> "new battery in " + names;
      case LINK_CHANGED -> "links from " + names + " changed";
      case ENERGY_DRIFT -> "the energy of " + names + " is not as predicted";
      case COST_CHANGED -> "the cost of a sample changed at " + names;
      case LEVELS_DUE -> "activity levels are due";
      case UNFINISHED -> "finishing the search";
      case RETRY -> "trying again";
      case TIMER -> "routine check";
    };
  }
}
