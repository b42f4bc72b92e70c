package dev.heddle.samples.benchmark;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Prints how many executions the JDK's futures, queues and pools cost with nothing to do. */
public final class JdkCosts {
  private JdkCosts() {}

  public static void main(String[] args) {
    print("FutureTask: run, get", JdkCosts::futureTask);
    print("CompletableFuture: complete, get", JdkCosts::completableFuture);
    print("ConcurrentLinkedQueue: 2 offers, 2 polls", JdkCosts::lockFreeQueue);
    print("LinkedBlockingQueue: 2 puts, 2 takes", JdkCosts::blockingQueue);
    for (boolean modelled : new boolean[] {true, false}) {
      String pool = modelled ? "modelled pool of " : "real pool of ";
      print(pool + "2: 3 tasks, each awaited", () -> awaitEach(pool(2, modelled)));
      print(pool + "1: 2 tasks, shut down and awaited", () -> awaitAll(pool(1, modelled)));
      print(pool + "2: 2 tasks, shut down and awaited", () -> awaitAll(pool(2, modelled)));
    }
  }

  private static void futureTask() throws InterruptedException {
    FutureTask<Integer> future = new FutureTask<>(() -> 1);
    Threads.runTogether(future::run, future::get);
  }

  private static void completableFuture() throws InterruptedException {
    CompletableFuture<Integer> future = new CompletableFuture<>();
    Threads.runTogether(() -> future.complete(1), future::get);
  }

  private static void lockFreeQueue() throws InterruptedException {
    Queue<Integer> queue = new ConcurrentLinkedQueue<>();
    Threads.runTogether(twice(() -> queue.offer(1)), twice(queue::poll));
  }

  private static void blockingQueue() throws InterruptedException {
    BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    Threads.runTogether(twice(() -> queue.put(1)), twice(queue::take));
  }

  private static void awaitEach(ExecutorService pool)
      throws InterruptedException, ExecutionException {
    List<Future<?>> results = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      results.add(pool.submit(() -> {}));
    }
    for (Future<?> result : results) {
      result.get();
    }
  }

  private static void awaitAll(ExecutorService pool) throws InterruptedException {
    pool.execute(() -> {});
    pool.execute(() -> {});
    pool.shutdown();
    if (!pool.awaitTermination(10, TimeUnit.SECONDS)) {
      throw new AssertionError("the pool did not terminate");
    }
  }

  /** A pool with a factory of its own has no model. */
  private static ExecutorService pool(int size, boolean modelled) {
    return modelled
        ? Executors.newFixedThreadPool(size)
        : Executors.newFixedThreadPool(size, Thread::new);
  }

  private static Threads.Task twice(Threads.Task task) {
    return () -> {
      task.run();
      task.run();
    };
  }

  private static void print(String title, Scenario scenario) {
    System.out.printf("%-52s %s%n", title, Heddle.explore(scenario));
  }
}
