package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.scheduler.HookGate;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Verb;

/** Finds the {@link Origin} of a step, which costs less than all that a {@link Recorder} notes. */
public final class Origins {
  private final Locator locator;

  Origins(Locator locator) {
    this.locator = locator;
  }

  /** Of the step that the strand announces. To be called on its own stack. */
  public Origin ofNextStep(Strand strand) {
    HookGate.shutFor(strand);
    try {
      Locator.Place place = locator.here();
      return new Origin(place.called() == null ? subject(strand) : place.call(), place.line());
    } finally {
      HookGate.open();
    }
  }

  private static String subject(Strand strand) {
    Cell cell = strand.next.subject();
    Verb verb = strand.next.verb();
    String target = Descriptions.target(cell);
    if (verb == Verb.CHOOSE) {
      return "a choice";
    } else if (cell != null && !cell.isModel()) {
      // The elements of an array count as one.
      return target.replaceFirst("\\[\\d+]$", "[]");
    }
    return switch (verb) {
      case LOCK, UNLOCK, TRY_LOCK, WAIT, WAKE, NOTIFY -> "the lock of " + target;
      default -> target.isEmpty() ? verb.text() : target + " (" + verb.text() + ")";
    };
  }
}
