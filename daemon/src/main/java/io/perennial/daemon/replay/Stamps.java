package io.perennial.daemon.replay;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import java.time.Instant;
import java.time.ZoneId;

/** Reads the times at which a log says that its messages arrived. */
final class Stamps {
  private final Timestamps timestamps;

  Stamps(ZoneId zone) {
    timestamps = new Timestamps(zone, Timestamps.Column.NONE);
  }

  /** Mosquitto 2.0.11 writes a Z between its local time and the offset. */
  Instant parse(Place place, String text) throws Unreadable {
    return timestamps.parse(new Value.Text(place, text.replace("Z+", "+").replace("Z-", "-")));
  }
}
