package dev.heddle.internal.diagnosis;

import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.analysis.Straightener;
import dev.heddle.internal.machine.guide.LooseScript;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Frames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for a schedule with fewer context switches that fails in the same way. */
final class Shrinker {
  private static final int MAX_LENGTH = 3_000;

  /** In steps, over all tries. It is no time, so that the result is the same on every machine. */
  private static final int EFFORT = 30_000;

  private final Runner runner;
  private final Ending failure;
  private long[] best;
  private int effort;

  private Shrinker(Runner runner, Ending failure, long[] actions) {
    this.runner = runner;
    this.failure = failure;
    this.best = actions;
  }

  /** To be called right after the failing execution, whose actions these are. */
  static long[] shrink(Runner runner, Ending failure, long[] actions) {
    if (actions.length > MAX_LENGTH || runner.isOutOfTime()) {
      return actions;
    }
    Shrinker shrinker = new Shrinker(runner, failure, actions);
    if (runner.settings.ignoresWriteOrder() && !shrinker.failsAlike(actions)) {
      // Only a run of these actions has a trace that agrees with them.
      return actions;
    }
    shrinker.accept(shrinker.straightened());
    shrinker.dropLateSwitches();
    while (shrinker.joinStretches()) {
      // Each success changes the stretches, so the tries start over.
    }
    return shrinker.best;
  }

  /** Finds the first switch after which the threads may simply run on, each until it blocks. */
  private void dropLateSwitches() {
    for (int start : stretches()) {
      if (effort > EFFORT / 2 || attempt(Arrays.copyOf(best, start))) {
        return;
      }
    }
  }

  /** Where each stretch of one thread starts, and then the end. */
  private List<Integer> stretches() {
    List<Integer> starts = new ArrayList<>();
    for (int i = 0, running = -1; i < best.length; i++) {
      if (!Action.isFlush(best[i]) && Action.thread(best[i]) != running) {
        running = Action.thread(best[i]);
        starts.add(i);
      }
    }
    starts.add(best.length);
    return starts;
  }

  /** Tries to join a stretch of one thread with its next, by moving the one or the other. */
  private boolean joinStretches() {
    List<Integer> starts = stretches();
    for (int i = 0; i + 1 < starts.size(); i++) {
      int next = i + 1;
      while (next + 1 < starts.size()
          && Action.thread(best[starts.get(next)]) != Action.thread(best[starts.get(i)])) {
        next++;
      }
      if (next + 1 < starts.size()
          && (attempt(swap(starts.get(i + 1), starts.get(next), starts.get(next + 1)))
              || attempt(swap(starts.get(i), starts.get(i + 1), starts.get(next))))) {
        return true;
      }
    }
    return false;
  }

  private long[] swap(int start, int middle, int end) {
    long[] actions = best.clone();
    System.arraycopy(best, middle, actions, start, end - middle);
    System.arraycopy(best, start, actions, start + end - middle, middle - start);
    return actions;
  }

  private boolean attempt(long[] actions) {
    if (effort > EFFORT || runner.isOutOfTime() || !failsAlike(actions)) {
      return false;
    }
    long[] candidate = straightened();
    return Straightener.switches(candidate) < Straightener.switches(best) && accept(candidate);
  }

  private boolean accept(long[] candidate) {
    long[] ran = failsAlike(candidate) ? runner.machine().actions() : null;
    if (ran == null || Straightener.switches(ran) > Straightener.switches(best)) {
      return false;
    }
    boolean better = Straightener.switches(ran) < Straightener.switches(best);
    best = ran;
    return better;
  }

  private long[] straightened() {
    return runner.machine().trace().length() > MAX_LENGTH
        ? best
        : Straightener.straighten(
            runner.machine().trace(), failure.kind() == Ending.Kind.EXCEPTION);
  }

  private boolean failsAlike(long[] actions) {
    Ending ending = runner.attempt(new LooseScript(runner.machine(), actions), null);
    effort += runner.machine().trace().length() + 100;
    return ending.kind() == failure.kind() && alike(ending.cause(), failure.cause());
  }

  private static boolean alike(@Nullable Throwable one, @Nullable Throwable other) {
    return one == null
        || other == null
        || (one.getClass() == other.getClass() && origin(one).equals(origin(other)));
  }

  /**
   * On a platform thread, our own frames lie below the program's. Those of reflection change once a
   * method has been called often.
   */
  private static List<StackTraceElement> origin(Throwable thrown) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (!Frames.isPlumbing(frame.getClassName()) && !Frames.isHeddle(frame.getClassName())) {
        frames.add(frame);
      }
    }
    return frames;
  }
}
