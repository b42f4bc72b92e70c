package dev.heddle.samples.benchmark;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Searches that run to their end. Arguments: a program, and how often to explore it; options come
 * from system properties. The first verdict line is cold and the last one warm.
 */
public enum Classic {
  ATOMIC,
  FIBONACCI,
  INDEXER,
  WRITERS,
  STORE_BUFFERING,
  POOL,
  /** Three threads of five increments: 756,756 executions. */
  SECONDS,
  /** Threads of four, six and seven increments: 4,084,080 executions. */
  MINUTE,
  /** Three threads of six increments: 17 million executions. */
  LONG;

  private static final class Cells {
    int x;
    int y;
    int z;
  }

  public static void main(String[] args) {
    Classic program = valueOf(args[0]);
    Options options = Options.fromSystemProperties();
    if (program == STORE_BUFFERING) {
      options = options.withMemoryModel(MemoryModel.TSO);
    } else if (program == SECONDS || program == MINUTE || program == LONG) {
      options = options.withTimeLimit(Duration.ofHours(1)).withMaxExecutions(10_000_000);
    }
    for (int i = Integer.parseInt(args[1]); i > 0; i--) {
      long start = System.nanoTime();
      Exploration search = Heddle.explore(options, program::run);
      double seconds = (System.nanoTime() - start) / 1e9;
      System.out.println(search);
      if (search.verdict() == Verdict.VERIFIED) {
        new Measurement(search.executions() / seconds, "executions a second").report();
      }
    }
  }

  private void run() throws InterruptedException {
    switch (this) {
      case ATOMIC -> increments(4);
      case SECONDS -> increments(5);
      case MINUTE -> unevenIncrements();
      case LONG -> increments(6);
      case FIBONACCI -> fibonacci();
      case INDEXER -> indexer();
      case WRITERS -> writers();
      case STORE_BUFFERING -> storeBuffering();
      case POOL -> pool();
    }
  }

  private static void increments(int each) throws InterruptedException {
    AtomicInteger counter = new AtomicInteger();
    Threads.Task task = () -> repeat(each, counter::incrementAndGet);
    Threads.runTogether(task, task, task);
  }

  private static void unevenIncrements() throws InterruptedException {
    AtomicInteger counter = new AtomicInteger();
    Threads.runTogether(
        () -> repeat(4, counter::incrementAndGet),
        () -> repeat(6, counter::incrementAndGet),
        () -> repeat(7, counter::incrementAndGet));
  }

  private static void fibonacci() throws InterruptedException {
    Cells cells = new Cells();
    Threads.runTogether(
        () -> repeat(4, () -> cells.x += cells.y),
        () -> repeat(4, () -> cells.y = cells.x + cells.y),
        () -> cells.z = cells.x + cells.y);
  }

  private static void indexer() throws InterruptedException {
    AtomicIntegerArray table = new AtomicIntegerArray(128);
    Threads.Task[] tasks = new Threads.Task[15];
    for (int thread = 0; thread < tasks.length; thread++) {
      int offset = thread;
      tasks[thread] =
          () -> {
            for (int message = 11 + offset; message <= 44 + offset; message += 11) {
              int slot = 7 * message % table.length();
              while (!table.compareAndSet(slot, 0, message)) {
                slot = (slot + 1) % table.length();
              }
            }
          };
    }
    Threads.runTogether(tasks);
  }

  private static void writers() throws InterruptedException {
    Cells cells = new Cells();
    Threads.Task[] tasks = new Threads.Task[8];
    for (int thread = 0; thread < tasks.length; thread++) {
      int value = thread + 1;
      tasks[thread] = value < tasks.length ? () -> cells.x = value : () -> cells.y = cells.x;
    }
    Threads.runTogether(tasks);
  }

  private static void storeBuffering() throws InterruptedException {
    Cells cells = new Cells();
    Threads.runTogether(
        () -> {
          cells.x = 1;
          repeat(cells.y == 0 ? 10 : 0, () -> cells.z = 1);
        },
        () -> {
          cells.y = 1;
          repeat(cells.x == 0 ? 10 : 0, () -> cells.z = 1);
        });
  }

  private static void pool() throws InterruptedException {
    AtomicInteger counter = new AtomicInteger();
    ExecutorService pool = Executors.newFixedThreadPool(2);
    repeat(2, () -> pool.execute(counter::incrementAndGet));
    pool.shutdown();
    if (!pool.awaitTermination(10, TimeUnit.SECONDS) || counter.get() != 2) {
      throw new AssertionError("a task was lost");
    }
  }

  private static void repeat(int times, Runnable action) {
    for (int i = 0; i < times; i++) {
      action.run();
    }
  }
}
