package dev.heddle.internal.schedule;

/** Where a test is explored. */
public enum Venue {
  /** Its body is not the test itself, so only this JVM has it. */
  THIS_JVM(""),
  /** Where it was started. Workers can find it by its name. */
  HOME(""),
  /** In a worker in which no earlier test has started threads. */
  FRESH_JVM("in a fresh JVM"),
  /** Likewise, and each execution begins with the set-up of its class. */
  FRESH_WITH_SET_UP("in a fresh JVM, with the class's set-up");

  /** Stands among a schedule's refinements, unless it is empty. */
  public final String marker;

  Venue(String marker) {
    this.marker = marker;
  }

  public boolean isFresh() {
    return !marker.isEmpty();
  }

  /** Where a schedule has to be replayed. */
  public static Venue of(Schedule schedule) {
    for (Venue venue : values()) {
      if (venue.isFresh() && schedule.watched().contains(venue.marker)) {
        return venue;
      }
    }
    return HOME;
  }
}
