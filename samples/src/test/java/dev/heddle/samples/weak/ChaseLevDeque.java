package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A work-stealing deque that does not grow. Its owner pushes and takes at the bottom while a thief
 * steals at the top, and every task must run exactly once.
 */
final class ChaseLevDeque implements Scenario {
  private static final int NO_TASK = 0;

  private final int[] tasks = new int[2];
  private final AtomicInteger top = new AtomicInteger();
  private final Fences fences;
  private int bottom;
  private int taken;
  private int stolen;

  ChaseLevDeque(Fences fences) {
    this.fences = fences;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(this::own, () -> stolen = steal() + steal());
    assertEquals(11, taken + stolen, "one digit for each task's runs");
  }

  private void own() {
    push(1);
    push(10);
    taken = take() + take();
  }

  private void push(int task) {
    int end = bottom;
    tasks[end] = task;
    fences.storeStore();
    bottom = end + 1;
  }

  private int take() {
    int last = bottom - 1;
    bottom = last;
    fences.storeLoad();
    int first = top.get();
    if (first < last) {
      return tasks[last];
    }
    boolean won = first == last && top.compareAndSet(first, first + 1);
    bottom = last + 1;
    return won ? tasks[last] : NO_TASK;
  }

  private int steal() {
    int first = top.get();
    if (first >= bottom) {
      return NO_TASK;
    }
    int task = tasks[first];
    return top.compareAndSet(first, first + 1) ? task : NO_TASK;
  }
}
