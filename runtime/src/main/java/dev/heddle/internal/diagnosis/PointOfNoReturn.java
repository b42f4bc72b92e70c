package dev.heddle.internal.diagnosis;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.guide.Detour;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.step.Ending;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds the step that decides a failure: before it some {@link Detour} passes, and after it none
 * that is tried does. It is found by bisection, so a long execution needs few more runs than a
 * short one. Whatever it returns, the detour has run and passed.
 */
final class PointOfNoReturn {
  /**
   * A detour that passed.
   *
   * @param fork the index of the event that it put off, or took in another way
   * @param favourite the thread that went first in its place
   * @param overtaking by thread, how many steps each had taken when the one put off was taken
   */
  record Escape(int fork, int favourite, Ints overtaking) {}

  private static final int MAX_WAYS = 6;
  private static final int MAX_CHOICES = 16;
  private static final int RETRIES = 3;

  /** The runs may take this part of the time limit, even past its end, and always a little time. */
  private static final int SHARES = 4;

  private static final long LEAST_NANOS = 2_000_000_000;

  private final Runner runner;
  private final Tally tally;
  private final long[] failing;
  private final long start = System.nanoTime();
  private final Observer pastTheLimit =
      new Observer() {
        @Override
        public boolean mustFinish() {
          return hasTime();
        }
      };

  private PointOfNoReturn(Runner runner, Tally tally, long[] failing) {
    this.runner = runner;
    this.tally = tally;
    this.failing = failing;
  }

  /**
   * The choices are the events that could have gone another way. Returns null if no detour passes.
   */
  static @Nullable Escape find(Runner runner, Tally tally, long[] failing, Ints choices) {
    PointOfNoReturn search = new PointOfNoReturn(runner, tally, failing);
    Escape escape = search.bisect();
    // A detour takes the first way at each later choice, so only one that forks there tries others.
    for (int i = choices.size() - 1;
        escape == null && i >= Math.max(0, choices.size() - MAX_CHOICES);
        i--) {
      escape = search.escapeAt(choices.get(i));
    }
    return escape;
  }

  private @Nullable Escape bisect() {
    int lost = failing.length;
    Escape latest = null;
    // The deciding step is mostly near the end, so the strides grow from there.
    for (int stride = 1 + failing.length / 64;
        latest == null && lost > 0 && hasTime();
        stride *= 2) {
      int fork = Math.max(0, lost - stride);
      latest = escapeAt(fork);
      lost = latest == null ? fork : lost;
    }
    while (latest != null && latest.fork + 1 < lost && hasTime()) {
      int fork = (latest.fork + lost) >>> 1;
      Escape escape = escapeAt(fork);
      lost = escape == null ? fork : lost;
      latest = escape == null ? latest : escape;
    }
    return latest;
  }

  private @Nullable Escape escapeAt(int fork) {
    for (int way = 0, ways = 1, retries = 0; way < ways && hasTime(); way++) {
      Detour detour = new Detour(runner.machine(), failing, fork, way);
      Ending ending = runner.attempt(detour, runner.isOutOfTime() ? pastTheLimit : null);
      ways = Math.max(ways, detour.ways());
      if (ending.kind() == Ending.Kind.COMPLETE) {
        return new Escape(fork, detour.favourite(), overtaking(fork));
      } else if ((ending.isDiscarded() || ending.kind() == Ending.Kind.OUT_OF_TIME)
          && retries++ < RETRIES) {
        way--;
      } else if (way + 2 == MAX_WAYS) {
        // The last way is the thread's own, which is always tried.
        way = Math.max(way, ways - 2);
      }
    }
    return null;
  }

  private Ints overtaking(int fork) {
    long[] passing = runner.machine().trace().actions();
    Ints counts = new Ints();
    counts.fill(runner.strands().paths().size() + 1, 0);
    for (int i = 0; i < passing.length; i++) {
      if (i >= fork && Action.sameActor(passing[i], failing[fork])) {
        break;
      } else if (!Action.isFlush(passing[i])) {
        counts.set(Action.thread(passing[i]), counts.get(Action.thread(passing[i])) + 1);
      }
    }
    return counts;
  }

  private boolean hasTime() {
    long share = TimeUnit.NANOSECONDS.convert(runner.settings.timeLimit()) / SHARES;
    return !tally.interrupted && System.nanoTime() - start < Math.max(share, LEAST_NANOS);
  }
}
