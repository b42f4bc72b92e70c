package dev.heddle.internal.sched;

import org.jspecify.annotations.Nullable;

/** Follows an execution that is run in order to describe it. */
public interface Observer {
  /** Whether the execution goes on past the time limit, since it has something to report. */
  boolean mustFinish();

  /** On the strand's own stack, before its next step is scheduled. */
  void announced(Strand strand);

  /** An action has entered the trace. */
  void taken(long action);

  /** The strand is about to carry out its step. */
  void resumed(Strand strand);

  /** The strand has carried out its step. */
  void settled(Strand strand);

  /**
   * A call has returned, whose {@link CallKey} this is. Without a value, it gives {@code
   * void.class}.
   */
  void returned(Strand strand, int call, @Nullable Object value);

  /** The strand's last step was a wait, and its time ran out. */
  void timedOut(Strand strand, long nanos);

  void idled(String what);

  /** A constructor that set final fields has ended. */
  void froze(Object object);
}
