package io.perennial.daemon.wire;

import java.util.List;
import java.util.function.Function;

/** What a topic or payload turned out to be. */
public sealed interface Decoded<T> {
  /** It is well formed, and every value is in range. */
  record Valid<T>(T value) implements Decoded<T> {}

  /**
   * It cannot be used.
   *
   * @param detail a sentence for the sender's author; it may quote the sender's text
   */
  record Rejected<T>(Rejection reason, String detail) implements Decoded<T> {}

  /** No bytes at all, which is how MQTT clears a retained message. */
  record Empty<T>() implements Decoded<T> {}

  /** Decodes a valid value further. Anything else stays what it is. */
  default <U> Decoded<U> then(Function<T, Decoded<U>> next) {
    if (this instanceof Valid<T> valid) {
      return next.apply(valid.value());
    }
    return this instanceof Rejected<T> rejected
        ? new Rejected<>(rejected.reason(), rejected.detail())
        : new Empty<>();
  }

  /** As {@link #then}, for a value that holds several. */
  default <U> List<Decoded<U>> thenEach(Function<T, List<Decoded<U>>> next) {
    return this instanceof Valid<T> valid
        ? next.apply(valid.value())
        : List.of(then(absent -> new Empty<U>()));
  }
}
