package dev.heddle.programs;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.util.concurrent.atomic.AtomicInteger;
import org.jctools.queues.SpscArrayQueue;

/** The programs of the benchmark, each with the verdict that it has. */
enum Problem {
  RING_OVERFLOW(
      Verdict.FAILED, MemoryModel.SC, () -> ring(Heddle.anyInt(0, Integer.MAX_VALUE), false)),
  RING(Verdict.VERIFIED, MemoryModel.SC, () -> ring(Heddle.anyInt(), true)),
  RING_RC11(Verdict.VERIFIED, MemoryModel.RC11, () -> ring(Heddle.anyInt(), true)),
  FIBONACCI_5(Verdict.VERIFIED, MemoryModel.SC, () -> fibonacci(5, 144)),
  FIBONACCI_10(Verdict.FAILED, MemoryModel.SC, () -> fibonacci(10, 17_710)),
  QUEUE(Verdict.VERIFIED, MemoryModel.SC, Problem::queue),
  LOCKS(Verdict.VERIFIED, MemoryModel.SC, Problem::locks);

  final Verdict verdict;
  final MemoryModel model;

  @SuppressWarnings("ImmutableEnumChecker") // Each run makes its own objects.
  final Scenario scenario;

  Problem(Verdict verdict, MemoryModel model, Scenario scenario) {
    this.verdict = verdict;
    this.model = model;
    this.scenario = scenario;
  }

  /** Three elements pass through two slots, from any index on. */
  private static void ring(int start, boolean masks) throws InterruptedException {
    int[] slots = new int[2];
    AtomicInteger head = new AtomicInteger(start);
    AtomicInteger tail = new AtomicInteger(start);
    Solving.parallel(
        () -> {
          for (int value = 1; value <= 3; value++) {
            int index = tail.getPlain();
            while (index - head.get() == slots.length) {
              Thread.onSpinWait();
            }
            slots[masks ? index & 1 : index % 2] = value;
            tail.lazySet(index + 1);
          }
        },
        () -> {
          for (int value = 1; value <= 3; value++) {
            int index = head.getPlain();
            while (tail.get() == index) {
              Thread.onSpinWait();
            }
            Solving.check(slots[masks ? index & 1 : index % 2] == value);
            head.lazySet(index + 1);
          }
        });
  }

  static void fibonacci(int steps, int limit) throws InterruptedException {
    int[] pair = {1, 1};
    Solving.parallel(() -> addOther(pair, 0, steps), () -> addOther(pair, 1, steps));
    Solving.check(pair[0] <= limit && pair[1] <= limit);
  }

  private static void addOther(int[] pair, int own, int steps) {
    for (int i = 0; i < steps; i++) {
      pair[own] += pair[1 - own];
    }
  }

  /** Three threads add to a total under a lock, and to a count that nobody looks at without it. */
  private static void locks() throws InterruptedException {
    int[] totals = new int[2];
    Runnable task =
        () -> {
          for (int i = 0; i < 2; i++) {
            totals[1]++;
            synchronized (totals) {
              totals[0]++;
            }
          }
        };
    Solving.parallel(task, task, task);
    Solving.check(totals[0] == 6);
  }

  private static void queue() throws InterruptedException {
    SpscArrayQueue<Integer> queue = new SpscArrayQueue<>(4);
    int[] sent = {Heddle.anyInt(), Heddle.anyInt(), Heddle.anyInt()};
    Solving.parallel(
        () -> {
          for (int value : sent) {
            Solving.check(queue.offer(value));
          }
        },
        () -> {
          for (int value : sent) {
            Integer taken;
            while ((taken = queue.poll()) == null) {
              Thread.onSpinWait();
            }
            Solving.check(taken == value);
          }
        });
  }
}
