package dev.heddle.samples.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.junit.jupiter.api.Test;

/** JCTools' array queues rest on release stores through {@code Unsafe}, and hold under PSO. */
class JcToolsQueuesTest {
  private static final Options PSO = Litmus.under(MemoryModel.PSO).withStrategy(Strategy.SEARCH);

  /** Not final, so that only the queue's own ordering can publish it. */
  private static final class Parcel {
    int number;
  }

  @Test
  void spscDeliversInOrder() {
    assertVerified(
        () -> {
          Queue<Parcel> queue = new SpscArrayQueue<>(4);
          List<Integer> received = exchange(queue, 3, () -> send(queue, 1, 2, 3));
          assertEquals(List.of(1, 2, 3), received);
        });
  }

  @Test
  void mpscKeepsEachProducersOrder() {
    assertVerified(
        () -> {
          Queue<Parcel> queue = new MpscArrayQueue<>(4);
          List<Integer> received =
              exchange(queue, 2, () -> send(queue, 1, 2), () -> send(queue, 3, 4));
          assertEquals(List.of(1, 2), received.stream().filter(number -> number <= 2).toList());
          assertEquals(List.of(3, 4), received.stream().filter(number -> number > 2).toList());
        });
  }

  /** Polls so many times while the producers run, and takes the rest when they have ended. */
  private static List<Integer> exchange(Queue<Parcel> queue, int polls, Threads.Task... producers)
      throws InterruptedException {
    List<Thread> threads = Arrays.stream(producers).map(Threads::start).toList();
    List<Integer> received = new ArrayList<>();
    for (int i = 0; i < polls; i++) {
      Parcel parcel = queue.poll();
      if (parcel != null) {
        received.add(parcel.number);
      }
    }
    for (Thread thread : threads) {
      thread.join();
    }
    while (!queue.isEmpty()) {
      received.add(queue.remove().number);
    }
    return received;
  }

  private static void send(Queue<Parcel> queue, int... numbers) {
    for (int number : numbers) {
      Parcel parcel = new Parcel();
      parcel.number = number;
      assertTrue(queue.offer(parcel));
    }
  }

  private static void assertVerified(Scenario scenario) {
    Exploration found = Heddle.explore(PSO, scenario);

    assertThat(found.verdict()).as("%s %s", found, found.failure()).isEqualTo(Verdict.VERIFIED);
    assertThat(found.executions()).isGreaterThan(1);
    assertThat(found.races()).isEmpty();
  }
}
