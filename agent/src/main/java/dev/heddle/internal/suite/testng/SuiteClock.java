package dev.heddle.internal.suite.testng;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The clock for the {@code time-out} of a parallel suite. It stands still during a search. */
final class SuiteClock {
  private interface Wait {
    boolean isOverWithin(long millis) throws InterruptedException;
  }

  private static int searches;
  private static long stoppedAt;
  private static long stoppedFor;

  private SuiteClock() {}

  static synchronized void stop() {
    if (searches++ == 0) {
      stoppedAt = System.nanoTime();
    }
  }

  static synchronized void resume() {
    if (--searches == 0) {
      stoppedFor += System.nanoTime() - stoppedAt;
    }
  }

  /** Stands in for a pool's {@code awaitTermination} or timed {@code invokeAll}. */
  static Object await(HeldCall call) throws InterruptedException {
    ExecutorService pool = (ExecutorService) call.receiver();
    long limit = ((TimeUnit) call.get("TimeUnit")).toMillis((long) call.get("long"));
    long start = millis();
    if (!(call.find("Collection") instanceof Collection<?> tasks)) {
      return await(start, limit, left -> pool.awaitTermination(left, TimeUnit.MILLISECONDS));
    }
    List<Future<?>> futures = new ArrayList<>();
    try {
      tasks.forEach(task -> futures.add(pool.submit((Callable<?>) task)));
      for (Future<?> future : futures) {
        await(start, limit, left -> ends(future, left));
      }
      return futures;
    } finally {
      futures.forEach(future -> future.cancel(true));
    }
  }

  private static boolean await(long start, long limit, Wait wait) throws InterruptedException {
    while (!wait.isOverWithin(limit - (millis() - start))) {
      if (millis() - start >= limit) {
        return false;
      }
    }
    return true;
  }

  private static boolean ends(Future<?> future, long millis) throws InterruptedException {
    try {
      future.get(millis, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException | CancellationException | TimeoutException e) {
      return future.isDone();
    }
  }

  private static synchronized long millis() {
    return TimeUnit.NANOSECONDS.toMillis(
        (searches > 0 ? stoppedAt : System.nanoTime()) - stoppedFor);
  }
}
