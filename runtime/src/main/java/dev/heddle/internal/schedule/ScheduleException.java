package dev.heddle.internal.schedule;

/** A schedule file cannot be read, or does not fit the code that it is replayed on. */
public final class ScheduleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public ScheduleException(String message) {
    super(message);
  }
}
