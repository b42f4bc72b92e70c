package dev.heddle.samples.benchmark;

import dev.heddle.samples.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** The programs that both tools run. They use nothing of either. */
enum Program {
  ATOMIC("3 threads x 4 atomic increments"),
  SYNCHRONIZED("3 threads x 3 synchronized increments"),
  MAP("2 threads x 2 ConcurrentHashMap puts"),
  POOL("a pool of 2 running 3 tasks"),
  LOST_UPDATE("a plain lost update");

  static final String WRONG_COUNT = "the count is wrong";

  final String title;

  Program(String title) {
    this.title = title;
  }

  void run() throws InterruptedException, ExecutionException {
    switch (this) {
      case ATOMIC -> atomicIncrements();
      case SYNCHRONIZED -> synchronizedIncrements();
      case MAP -> mapPuts();
      case POOL -> pooledTasks();
      case LOST_UPDATE -> plainIncrements();
    }
  }

  private static void atomicIncrements() throws InterruptedException {
    AtomicInteger counter = new AtomicInteger();
    Threads.Task task =
        () -> {
          for (int i = 0; i < 4; i++) {
            counter.incrementAndGet();
          }
        };
    Threads.runTogether(task, task, task);
    expect(12, counter.get());
  }

  private static void synchronizedIncrements() throws InterruptedException {
    Counter counter = new Counter();
    Threads.Task task =
        () -> {
          for (int i = 0; i < 3; i++) {
            synchronized (counter) {
              counter.count++;
            }
          }
        };
    Threads.runTogether(task, task, task);
    expect(9, counter.count);
  }

  private static void mapPuts() throws InterruptedException {
    Map<Integer, String> map = new ConcurrentHashMap<>();
    Threads.runTogether(() -> putTwo(map, 1, 2), () -> putTwo(map, 2, 3));
    expect(3, map.size());
  }

  private static void putTwo(Map<Integer, String> map, int first, int second) {
    map.put(first, "first");
    map.put(second, "second");
  }

  private static void pooledTasks() throws InterruptedException, ExecutionException {
    AtomicInteger counter = new AtomicInteger();
    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Future<Integer>> results = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      results.add(pool.submit(counter::incrementAndGet));
    }
    for (Future<Integer> result : results) {
      result.get();
    }
    pool.shutdown();
    expect(3, counter.get());
  }

  private static void plainIncrements() throws InterruptedException {
    Counter counter = new Counter();
    Threads.runTogether(() -> counter.count++, () -> counter.count++);
    expect(2, counter.count);
  }

  private static void expect(int expected, int count) {
    if (count != expected) {
      throw new AssertionError(WRONG_COUNT);
    }
  }

  private static final class Counter {
    int count;
  }
}
