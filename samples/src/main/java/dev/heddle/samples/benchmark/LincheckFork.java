package dev.heddle.samples.benchmark;

import dev.heddle.samples.Threads;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;

/** Runs one program on Lincheck, with the arguments of {@link HeddleFork}. */
public final class LincheckFork {
  private static final int SAMPLES_PER_SECOND = 20;

  /** Off the heap, because Lincheck restores the heap between executions. */
  private static final LongBuffer COMPLETED = ByteBuffer.allocateDirect(Long.BYTES).asLongBuffer();

  private LincheckFork() {}

  public static void main(String[] args) throws Exception {
    Program program = Program.valueOf(args[0]);
    if (program == Program.LOST_UPDATE) {
      findBug(program).reportAndExit();
    } else {
      watchSearch(program, Integer.parseInt(args[1])).reportAndExit();
    }
  }

  private static Measurement findBug(Program program) throws ReflectiveOperationException {
    try {
      search(() -> Threads.runUnchecked(program::run));
    } catch (InvocationTargetException e) {
      String report = String.valueOf(e.getCause());
      System.out.println(report);
      if (report.contains(Program.WRONG_COUNT)) {
        return Measurement.BUG_REPORTED;
      }
    }
    throw new AssertionError("Lincheck did not report the bug");
  }

  /**
   * Lincheck instruments classes anew for each search, and may end one early without a word. So
   * this watches one search from outside, and takes the rate of its second half.
   */
  private static Measurement watchSearch(Program program, int seconds) throws Exception {
    FutureTask<Boolean> search = new FutureTask<>(() -> searchCounting(program));
    Thread searcher = new Thread(search);
    searcher.setDaemon(true);
    searcher.start();
    List<Sample> samples = new ArrayList<>();
    while (!search.isDone() && samples.size() <= 2 * seconds * SAMPLES_PER_SECOND) {
      Thread.sleep(1000 / SAMPLES_PER_SECOND);
      long executions = COMPLETED.get(0);
      if (executions > 0) {
        samples.add(new Sample(System.nanoTime(), executions));
      }
    }
    boolean ended = search.isDone() && search.get();
    long total = COMPLETED.get(0);
    // The time after the last execution goes to undoing the instrumentation.
    samples.removeIf(sample -> ended && sample.executions() == total);
    if (samples.size() < 3) {
      throw new AssertionError("Lincheck ended after " + total + " executions, too few to time");
    }
    Sample from = samples.get(samples.size() / 2);
    Sample to = samples.get(samples.size() - 1);
    return new Measurement(
        (to.executions() - from.executions()) * 1e9 / (to.nanos() - from.nanos()),
        String.format(Locale.ROOT, "%s after %,d", ended ? "ended by itself" : "stopped", total));
  }

  private static boolean searchCounting(Program program) throws ReflectiveOperationException {
    search(
        () -> {
          Threads.runUnchecked(program::run);
          COMPLETED.put(0, COMPLETED.get(0) + 1);
        });
    return true;
  }

  /** By reflection, so that only the benchmark's profile has to download Lincheck. */
  private static void search(Runnable execution) throws ReflectiveOperationException {
    Class.forName("org.jetbrains.lincheck.Lincheck")
        .getMethod("runConcurrentTest", int.class, Runnable.class)
        .invoke(null, Integer.MAX_VALUE, execution);
  }

  private record Sample(long nanos, long executions) {}
}
