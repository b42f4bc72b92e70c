package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.search.Guide;
import dev.heddle.internal.search.Systematic;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the failure of a schedule whose steps are those of another release: first by keeping to its
 * order of threads, then by a search.
 */
final class Migration {
  private static final int READINGS = 48;

  /** Bounds the runs that only teach something, since a lesson may not stop them recurring. */
  private static final int MAX_VOID_RUNS = 200;

  private static final int SAMPLES_AFTER_SEARCH = 1_000;

  private final Schedule schedule;
  private final Path file;
  private final Runner runner;
  private final Execution execution;
  private final RecordedFailure wanted;
  private final long start = System.nanoTime();
  private final long limit;
  private @Nullable Tally found;
  private boolean metOtherFailure;

  Migration(Schedule schedule, Path file, Runner runner) {
    this.schedule = schedule;
    this.file = file;
    this.runner = runner;
    this.execution = runner.execution;
    this.wanted = new RecordedFailure(schedule);
    // A failure that has been fixed is never found, so even a replay without a limit needs one.
    long given = execution.settings.timeLimit().toNanos();
    this.limit = given == Long.MAX_VALUE ? Settings.DEFAULTS.timeLimit().toNanos() : given;
  }

  /** Returns what the failing execution showed, or null if there is none. */
  @Nullable Tally find() {
    List<String> gaps = List.copyOf(execution.gaps);
    followLoosely();
    if (found == null) {
      // The file's lessons may hold what the other release believed wrongly.
      execution.learning.restore(List.of());
      search();
    }
    execution.gaps.retainAll(gaps);
    return found;
  }

  private void followLoosely() {
    for (int reading = 0, voids = 0; reading < READINGS && goesOn(limit / 2); ) {
      Recorder recorder = runner.newRecorder();
      Guide guide = new LenientFollower(execution, schedule.steps(), recorder, reading);
      Ending ending = runner.run(guide, recorder);
      if (!ending.taughtSomething()) {
        reading++;
        confirm(ending, recorder);
      } else if (++voids > MAX_VOID_RUNS) {
        return;
      }
    }
  }

  private void search() {
    Tally counts = new Tally();
    Sampling sampling = new Sampling(runner, counts);
    Systematic systematic = Search.newSystematic(execution);
    for (int voids = 0; voids < MAX_VOID_RUNS && goesOn(limit); ) {
      boolean samples = sampling.isDue();
      if (!samples) {
        systematic.begin();
      }
      Ending ending = samples ? sampling.run(null) : runner.run(systematic, null);
      boolean strayed = !samples && systematic.stop() == Guide.Stop.DIVERGED;
      if (ending.kind() == Ending.Kind.GAP || ending.kind() == Ending.Kind.OUT_OF_TIME) {
        return;
      } else if (ending.taughtSomething() || strayed) {
        voids++;
        if (ending.kind() != Ending.Kind.RETRY) {
          systematic = Search.newSystematic(execution);
        }
      } else if (samples) {
        counts.sampled++;
        confirm(ending, null);
      } else {
        counts.executions++;
        sampling.searched();
        boolean more = systematic.advance(() -> execution.outOfTime);
        confirm(ending, null);
        if (!more) {
          break;
        }
      }
    }
    // Another failure cuts an execution short, and so hides from the search what would follow.
    for (int i = 0; metOtherFailure && i < SAMPLES_AFTER_SEARCH && goesOn(limit); i++) {
      confirm(sampling.run(null), null);
      counts.sampled++;
    }
  }

  /** To be called right after the execution, with its recorder if it had one. */
  private void confirm(Ending ending, @Nullable Recorder recorder) {
    if (!wanted.mayBe(ending, execution)) {
      metOtherFailure |= ending.isFailure();
      return;
    }
    Tally tally = new Tally();
    Explainer explainer = new Explainer(schedule.test(), runner, tally, file);
    if (recorder == null) {
      explainer.explain(ending, execution.machine.actions());
    } else {
      explainer.report(ending, recorder);
    }
    if (wanted.is(tally.failure)) {
      tally.observe(execution.outcomes);
      found = tally;
    }
  }

  private boolean goesOn(long nanos) {
    return found == null && !execution.outOfTime && System.nanoTime() - start < nanos;
  }
}
