package dev.heddle.internal.solver.state;

import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.program.Moment;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.ValueSets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which variables are shared, and what they can hold. A round of lifting takes for granted what the
 * earlier ones saw, and notes what it sees itself. Once it sees nothing new, all that it took for
 * granted is true: the first access of any execution to contradict it would have been seen.
 */
public final class Sharing {
  /** A number whose values keep growing, or are many, is taken to be any. */
  private static final int MOST_GROWTHS = 3;

  private static final int MOST_NUMBERS = 24;

  private static final class Known {
    boolean shared;

    /** Whether two writes are concurrent, so that no thread knows the value even after both. */
    boolean contested;

    /** The names of the threads with a read that is concurrent with a write. */
    final Set<Integer> surprised = new HashSet<>();

    long @Nullable [] values = {};
    int growths;
  }

  private static final class Seen {
    final Set<Moment> reads = new HashSet<>();
    final Set<Moment> writes = new HashSet<>();
    long @Nullable [] values = {};
  }

  private final Map<Slot, Known> known = new HashMap<>();
  private final Map<Slot, Seen> seen = new HashMap<>();

  boolean isShared(Slot slot) {
    return known.containsKey(slot) && known(slot).shared;
  }

  /** Whether the thread may read what it does not know of. */
  boolean surprises(Slot slot, LiftedThread thread) {
    return isShared(slot) && (known(slot).contested || known(slot).surprised.contains(thread.name));
  }

  long @Nullable [] values(Slot slot) {
    return known(slot).values;
  }

  void noteRead(Slot slot, Moment moment) {
    seen(slot).reads.add(moment);
  }

  void noteWrite(Slot slot, Moment moment) {
    seen(slot).writes.add(moment);
  }

  void noteValue(Slot slot, Term value) {
    seen(slot).values = ValueSets.union(seen(slot).values, value.values());
  }

  /** Ends a round, and returns whether it has seen anything that matters and is new. */
  public boolean learn() {
    boolean news = false;
    for (Map.Entry<Slot, Seen> entry : seen.entrySet()) {
      news |= learn(entry.getKey(), entry.getValue());
    }
    seen.clear();
    return news;
  }

  private boolean learn(Slot slot, Seen now) {
    Known facts = known(slot);
    boolean news = false;
    for (Moment write : now.writes) {
      if (now.writes.stream().anyMatch(write::isConcurrentWith)) {
        news |= !facts.contested;
        facts.shared = facts.contested = true;
      }
      for (Moment read : now.reads) {
        if (read.isConcurrentWith(write)) {
          facts.shared = true;
          news |= facts.surprised.add(read.thread().name);
        }
      }
    }
    long[] values = ValueSets.union(facts.values, now.values);
    if (!Arrays.equals(values, facts.values)) {
      boolean widens =
          slot.type() != 'L'
              && (++facts.growths > MOST_GROWTHS
                  || (values != null && values.length > MOST_NUMBERS));
      facts.values = widens ? null : values;
      // A part of an object has no accesses, but another thread may have used its values.
      news |= facts.shared || !now.reads.isEmpty() && slot.family().isEmpty();
    }
    return news;
  }

  private Known known(Slot slot) {
    return known.computeIfAbsent(slot, unknown -> new Known());
  }

  private Seen seen(Slot slot) {
    return seen.computeIfAbsent(slot, unknown -> new Seen());
  }
}
