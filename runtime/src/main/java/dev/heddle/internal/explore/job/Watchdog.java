package dev.heddle.internal.explore.job;

import dev.heddle.internal.caveat.Outsiders;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.carrier.CarrierThread;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The calling thread's part: it keeps the time, and gives up on a program that is really stuck. */
public final class Watchdog implements Runnable {
  private static final long POLL_MILLIS = 50;
  private static final long STUCK = TimeUnit.SECONDS.toNanos(10);
  private static final long STUCK_AND_OUT_OF_TIME = TimeUnit.SECONDS.toNanos(3);
  private static final int FRAMES = 16;

  private final Job job;
  private final Limits limits;
  private final Progress progress;
  private volatile @Nullable Throwable crash;

  private Watchdog(Job job) {
    this.job = job;
    this.progress = new Progress(job.runner().settings, job.tally());
    this.limits = job.runner().limits();
  }

  public static Result supervise(Job job) {
    return new Watchdog(job).supervise();
  }

  @Override
  public void run() {
    try {
      job.run();
    } catch (RuntimeException | Error e) {
      crash = e;
    }
  }

  private Result supervise() {
    Runner runner = job.runner();
    Tally tally = job.tally();
    Thread stuck = null;
    Outsiders.watch(runner.heap(), limits);
    runner.agent.setActive(true);
    long start = System.nanoTime();
    try {
      CarrierThread home = new CarrierThread("heddle", this);
      home.start();
      stuck = await(home, start);
      if (stuck != null) {
        tally.gaps.add(describe(stuck));
      } else if (crash instanceof RuntimeException e) {
        throw e;
      } else if (crash instanceof Error e) {
        throw e;
      }
    } finally {
      progress.finish();
      Outsiders.stopWatching();
      runner.close(tally.keepsEffects);
      release(stuck);
      runner.agent.setActive(false);
      if (tally.interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    tally.warnings.addAll(runner.warnings());
    tally.assumptions.addAll(runner.assumptions().sentences());
    tally.gaps.addAll(runner.gaps().sentences());
    tally.gaps.addAll(runner.agent.failures());
    return tally.result(runner.settings, Duration.ofNanos(System.nanoTime() - start));
  }

  /** Returns the thread that is stuck, or null once the job is done. */
  private @Nullable Thread await(Thread home, long start) {
    // A replay may sit on a breakpoint for as long as its reader likes.
    boolean patient = job.runner().settings.replay() != null && job.runner().agent.isDebugged();
    long limit =
        patient ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(job.runner().settings.timeLimit());
    TimeBudget budget = new TimeBudget(limit);
    Tally tally = job.tally();
    long pulse = -1;
    long silence = 0;
    while (join(home)) {
      boolean counted = tally.started || tally.executions + tally.abandoned + tally.sampled > 0;
      limits.setOutOfTime(
          tally.interrupted || budget.isSpent(System.nanoTime() - start - limits.grace(), counted));
      progress.show(System.nanoTime() - start);
      Thread running = job.runner().runningThread();
      // Polls are counted, not timed, so that a pause of the whole JVM is no silence.
      silence = running != null && pulse == limits.pulse() ? silence + POLL_MILLIS : 0;
      pulse = limits.pulse();
      long patience = limits.isOutOfTime() ? STUCK_AND_OUT_OF_TIME : STUCK;
      if (TimeUnit.MILLISECONDS.toNanos(silence) > patience && !job.runner().agent.isDebugged()) {
        return running;
      }
    }
    return null;
  }

  /** Waits a little, and returns whether the thread is still alive. */
  private boolean join(Thread thread) {
    try {
      thread.join(POLL_MILLIS);
    } catch (InterruptedException e) {
      job.tally().interrupted = true;
    }
    return thread.isAlive();
  }

  private void release(@Nullable Thread stuck) {
    if (stuck != null) {
      stuck.interrupt();
      for (int i = 0; i < 10 && join(stuck); i++) {
        // If the interrupt ends the call, the thread unwinds at its next hook.
      }
      job.runner().agent.keepActiveWhileAlive(stuck);
    }
  }

  private static String describe(Thread carrier) {
    String name =
        ((CarrierThread) carrier).fiber() instanceof Strand strand
            ? strand.thread().getName()
            : "?";
    StringBuilder text = new StringBuilder("Thread \"" + name + "\" is stuck in code that is not");
    text.append(" explored, such as real I/O, native code or a class initialiser:");
    StackTraceElement[] stack = carrier.getStackTrace();
    for (int i = 0; i < Math.min(stack.length, FRAMES); i++) {
      text.append("\n\tat ").append(stack[i]);
    }
    return text.toString();
  }
}
