package dev.heddle.internal.suite;

import dev.heddle.internal.hook.RegionHooks;
import dev.heddle.internal.sched.Body;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One execution on the instance that the framework made. For most tests it is the only one, so they
 * run exactly once. If the test turns out to need a search, this one is rolled back.
 */
public final class FirstRun implements Body {
  private static volatile @Nullable FirstRun latest;

  private final Executions executions;
  private @Nullable Execution execution;
  private @Nullable Throwable thrown;
  private boolean repeated;

  FirstRun(Executions executions) {
    this.executions = executions;
  }

  /** Whether the execution is a first run that has started no thread. */
  public static boolean isAlone(Execution execution) {
    FirstRun run = latest;
    return run != null && run.execution == execution && !run.needsSearch();
  }

  @Override
  public void run() {
    if (execution != null) {
      repeated = true;
      Executions.stop();
    }
    Strand strand = Objects.requireNonNull(Strand.current());
    execution = strand.execution;
    execution.learning.expectOnlyRun();
    latest = this;
    try {
      executions.runPrepared();
    } catch (Throwable e) {
      strand.unwindIfOver();
      thrown = e;
    }
    if (thrown != null || needsSearch()) {
      Executions.stop();
    }
  }

  /** Whether it started a thread, or the search wanted another execution. */
  boolean needsSearch() {
    int token = RegionHooks.enterRegion(RegionHooks.SEALED);
    try {
      return repeated || (execution != null && execution.strands.started().size() > 1);
    } finally {
      RegionHooks.leaveRegion(token);
    }
  }

  @Nullable Throwable thrown() {
    return thrown;
  }
}
