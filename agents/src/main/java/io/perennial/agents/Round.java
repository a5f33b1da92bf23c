package io.perennial.agents;

import io.perennial.control.Rejection;
import io.perennial.control.SiteController;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Observation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Some queued work on its way through the node actors. They answer in any order; the controller
 * gets their answers in the order of arrival, so no node is judged silent with its report under
 * way.
 */
final class Round {
  private final SiteController controller;
  private final List<Work> works;
  private final BitSet unlisted = new BitSet();
  private final Map<Integer, Observation> observations = new HashMap<>();
  private int awaited;

  /** Admits each message and hands it, with its position, to {@code dispatch}. */
  Round(SiteController controller, List<Work> works, ObjIntConsumer<Arrival> dispatch) {
    this.controller = controller;
    this.works = works;
    int position = 0;
    for (Work work : works) {
      for (Delivery.Message message : work.messages()) {
        Optional<Arrival> arrival =
            controller.admit(message.uplink(), message.retained(), message.arrived());
        if (arrival.isPresent()) {
          awaited++;
          dispatch.accept(arrival.get(), position);
        } else {
          unlisted.set(position);
        }
        position++;
      }
    }
  }

  /** Takes a node actor's answer, which is absent if the message crashed it. */
  void record(int position, @Nullable Observation observation) {
    awaited--;
    if (observation != null) {
      observations.put(position, observation);
    }
  }

  boolean isComplete() {
    return awaited == 0;
  }

  /** Applies the answers, and hands on each piece of work with what came of its messages. */
  void finish(BiConsumer<Work, BatchResult> applied) {
    int first = 0;
    for (Work work : works) {
      List<Delivery.Message> messages = work.messages();
      applied.accept(work, apply(messages, first));
      first += messages.size();
    }
  }

  /** Lets down whoever has not yet had a reply. */
  void fail(Throwable cause) {
    works.forEach(work -> work.fail(cause));
  }

  private BatchResult apply(List<Delivery.Message> messages, int first) {
    List<BatchResult.Rejected> rejected = new ArrayList<>();
    for (int index = 0; index < messages.size(); index++) {
      Optional<Rejection> reason = apply(first + index);
      if (reason.isPresent()) {
        rejected.add(
            new BatchResult.Rejected(index, messages.get(index).uplink().node(), reason.get()));
      }
    }
    return new BatchResult(messages.size() - rejected.size(), rejected);
  }

  private Optional<Rejection> apply(int position) {
    Observation observation = observations.get(position);
    if (observation != null) {
      return controller.apply(observation);
    }
    return Optional.of(unlisted.get(position) ? Rejection.UNLISTED_NODE : Rejection.IMPLAUSIBLE);
  }
}
