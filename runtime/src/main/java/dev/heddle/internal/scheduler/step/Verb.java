package dev.heddle.internal.scheduler.step;

import dev.heddle.internal.schedule.Step;
import java.util.Locale;

/** What a step means in Java's terms. The search does not care; reports do. */
public enum Verb {
  BEGIN,
  END,
  READ,
  WRITE,
  BUFFER,
  UPDATE,
  FENCE,
  FREEZE,
  START,
  JOIN,
  LOCK,
  UNLOCK,
  TRY_LOCK,
  WAIT,
  WAKE,
  NOTIFY,
  PARK,
  UNPARK,
  SLEEP,
  YIELD,
  INTERRUPT,
  ACQUIRE,
  RELEASE,
  AWAIT,
  COUNT_DOWN,
  SUBMIT,
  AWAIT_TASK,
  TAKE_TASK,
  SHUT_DOWN,
  SPIN,
  CHOOSE,
  CALL,
  RETURN,
  INPUT,
  ASSUME;

  /** As in {@link Step#action}. */
  public String text() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
