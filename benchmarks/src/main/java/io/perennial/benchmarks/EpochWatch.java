package io.perennial.benchmarks;

import io.perennial.daemon.mqtt.Message;
import io.perennial.daemon.mqtt.Receiver;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.model.Schedule;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Counts the times that an epoch goes back, or stands for two different things. */
final class EpochWatch implements Receiver {
  private final Map<String, Schedule> held = new HashMap<>();
  private final Map<Long, Instant> effective = new HashMap<>();
  private long lastAnswered;
  private long faults;

  @Override
  public synchronized void receive(Message message) {
    if (ScheduleJson.decode(message.payload()) instanceof Decoded.Valid<Schedule> valid) {
      Schedule now = valid.value();
      Schedule before = held.put(message.topic(), now);
      if (before != null && !now.equals(before) && now.epoch() <= before.epoch()) {
        fault(message.topic() + " went from " + before + " to " + now);
      }
      if (!effective
          .computeIfAbsent(now.epoch(), epoch -> now.effective())
          .equals(now.effective())) {
        fault("Epoch " + now.epoch() + " has two times at which it takes effect.");
      }
    }
  }

  /** The highest epoch that has been seen so far. */
  synchronized long highest() {
    return effective.keySet().stream().reduce(lastAnswered, Math::max);
  }

  /** Takes the epoch of a plan that was asked for when the highest was {@code before}. */
  synchronized void replanned(long before, long epoch) {
    if (epoch <= before) {
      fault("A new plan has epoch " + epoch + ", after " + before + ".");
    }
    lastAnswered = epoch;
  }

  synchronized int published() {
    return effective.size();
  }

  synchronized long faults() {
    return faults;
  }

  private void fault(String what) {
    faults++;
    System.err.println(what);
  }
}
