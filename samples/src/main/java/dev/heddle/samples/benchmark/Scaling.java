package dev.heddle.samples.benchmark;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Prints what one access, one step and one thread cost inside an execution, as these grow. */
public final class Scaling {
  private static final int ROUNDS = 5;
  private static final int LOCAL_ACCESSES = 20_000_000;
  private static final int THREAD_STEPS = 1_000;

  private Scaling() {}

  public static void main(String[] args) {
    print("a thread-local access", LOCAL_ACCESSES, MemoryModel.SC, Scaling::localAccesses);
    for (MemoryModel model : new MemoryModel[] {MemoryModel.SC, MemoryModel.PSO}) {
      for (int stores = 10_000; stores <= 1_000_000; stores *= 10) {
        int count = model == MemoryModel.SC ? stores : stores / 2;
        print("a step of " + stores + ", " + model, stores, model, () -> steps(1, count));
      }
    }
    for (int threads : new int[] {10, 100}) {
      String title = "a step, with " + threads + " threads";
      print(title, threads * THREAD_STEPS, MemoryModel.SC, () -> steps(threads, THREAD_STEPS));
    }
  }

  private static void localAccesses() {
    int[] own = new int[8];
    for (int i = 0; i < LOCAL_ACCESSES / 4; i++) {
      own[i & 7] += own[0] + own[1];
    }
  }

  /** Under PSO each store makes two steps, since it is flushed as well. */
  @SuppressWarnings("UnnecessaryAsync") // An atomic access is a step even on a private object.
  private static void steps(int threads, int stores) throws InterruptedException {
    Threads.Task[] tasks = new Threads.Task[threads];
    Arrays.fill(
        tasks,
        (Threads.Task)
            () -> {
              AtomicInteger own = new AtomicInteger();
              for (int i = 0; i < stores; i++) {
                own.setOpaque(i);
              }
            });
    Threads.runTogether(tasks);
  }

  private static void print(String title, int units, MemoryModel model, Scenario scenario) {
    long best = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      if (Heddle.explore(Options.defaults().withMemoryModel(model), scenario).executions() != 1) {
        throw new AssertionError(title + " is not one execution");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.printf("%-28s %8.1f ns%n", title, (double) best / units);
  }
}
