package dev.heddle.internal.scheduler;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.scheduler.step.CallKey;
import dev.heddle.internal.state.Lasting;
import org.jspecify.annotations.Nullable;

/** Follows an execution that is run in order to describe it. */
public interface Observer {
  @Lasting Observer NONE = new Observer() {};

  /** Whether the execution goes on past the time limit, since it has something to report. */
  default boolean mustFinish() {
    return false;
  }

  /** On the strand's own stack, before its next step is scheduled. */
  default void announced(Strand strand) {}

  /** An action has entered the trace. */
  default void taken(long action) {}

  /** The strand is about to carry out its step. */
  default void resumed(Strand strand) {}

  /** The strand has carried out its step. */
  default void settled(Strand strand) {}

  /**
   * A call has returned, whose {@link CallKey} this is. Without a value, it gives {@code
   * void.class}.
   */
  default void returned(Strand strand, int call, @Nullable Object value) {}

  /** An instruction is about to make an access that is no step. Array elements have no field. */
  default void accessing(
      Strand strand,
      Tracked object,
      long offset,
      @Nullable FieldInfo field,
      boolean write,
      int site) {}

  /** The strand's last step was a wait, and its time ran out. */
  default void timedOut(Strand strand, long nanos) {}

  default void idled(String what) {}

  /** A constructor that set final fields has ended. */
  default void froze(Object object) {}
}
