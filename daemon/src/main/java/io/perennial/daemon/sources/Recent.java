package io.perennial.daemon.sources;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is remembered about each device. Past a limit, the one unheard for longest is forgotten. */
final class Recent<K, V> {
  static final int MOST_DEVICES = 50_000;

  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);

  /** Absent until changes are first taken, so that it cannot grow where nobody takes them. */
  private @Nullable Set<K> changed;

  @Nullable V get(K key) {
    return entries.get(key);
  }

  /** For a value that the caller is about to change. */
  V get(K key, Supplier<V> fresh) {
    V value = entries.get(key);
    if (value == null) {
      value = fresh.get();
    }
    put(key, value);
    return value;
  }

  void put(K key, V value) {
    entries.put(key, value);
    touch(key);
    if (entries.size() > MOST_DEVICES) {
      K eldest = entries.keySet().iterator().next();
      entries.remove(eldest);
      touch(eldest);
    }
  }

  /** Tells of each device that has changed, or been forgotten; the first time, of all. */
  void takeChanges(
      Function<V, DeviceMemory> memory, BiConsumer<String, @Nullable DeviceMemory> to) {
    for (K key : List.copyOf(changed == null ? entries.keySet() : changed)) {
      V value = entries.get(key);
      to.accept(String.valueOf(key), value == null ? null : memory.apply(value));
    }
    changed = new HashSet<>();
  }

  private void touch(K key) {
    if (changed != null) {
      changed.add(key);
    }
  }
}
