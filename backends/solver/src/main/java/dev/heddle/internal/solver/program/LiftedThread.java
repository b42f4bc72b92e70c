package dev.heddle.internal.solver.program;

import dev.heddle.internal.solver.term.Term;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread of a lifted program. Its <em>epoch</em> grows with each thread that it starts. */
public final class LiftedThread {
  /** Its place among the program's threads. */
  public final int number;

  public final @Nullable LiftedThread parent;

  /** The same whenever the test is lifted. */
  public final int name;

  /** Whether it is started. */
  public final Term started;

  /** Its parent's epoch then. */
  public final int birth;

  private int epoch = 1;
  private @Nullable Term ended;

  public LiftedThread(int number, int name, @Nullable LiftedThread parent, Term started) {
    this.number = number;
    this.name = name;
    this.parent = parent;
    this.started = started;
    this.birth = parent == null ? 0 : parent.epoch++;
  }

  public int epoch() {
    return epoch;
  }

  /** Whether it runs to its end. */
  public Term ended() {
    return Objects.requireNonNull(ended);
  }

  public void end(Term guard) {
    ended = guard;
  }
}
