package io.perennial.daemon.sources;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a source has learned of one device, and might never be told again. */
public sealed interface DeviceMemory {
  /**
   * What any source knows of a device's messages.
   *
   * @param recentIds hashes of its last messages' ids, oldest first
   * @param probes a hash of how the source found its battery; under another, that is learned again
   */
  record Habits(List<Integer> recentIds, @Nullable Instant lastTime, int probes, Gauge battery)
      implements DeviceMemory {}

  /**
   * How a device gives its battery.
   *
   * @param given which of {@code JOULES}, {@code VOLTS} and {@code PERCENT} it has sent
   */
  record Gauge(List<String> given, Instant lastMeasured, List<Guess> guesses) {}

  /**
   * The unit of a field that states none.
   *
   * @param field a hash of its name
   */
  record Guess(int field, @Nullable Unit settled, boolean mayBePack) {}

  /** A Sparkplug birth certificate, which a listener cannot ask for. */
  record Certificate(boolean heard, @Nullable Long session, List<Declared> metrics)
      implements DeviceMemory {}

  /** One metric of a birth certificate. */
  record Declared(@Nullable Long alias, String name, int datatype, String unit) {}

  /** The address behind a SmartMesh mote's short number. */
  record Address(String mac) implements DeviceMemory {}

  /** The last state that Zigbee2MQTT published, by which to know its cached copy. */
  record LastState(@Nullable Instant seen, int hash, boolean offline) implements DeviceMemory {}
}
