package io.perennial.daemon.input;

/** A fault past which a file cannot be read. Other files still can be. */
public final class Unreadable extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Place place;
  private final String reason;

  public Unreadable(Place place, String reason) {
    super(reason, null, false, false);
    this.place = place;
    this.reason = reason;
  }

  public Place place() {
    return place;
  }

  public String reason() {
    return reason;
  }

  public void addTo(Problems problems) {
    problems.error(place, reason);
  }
}
