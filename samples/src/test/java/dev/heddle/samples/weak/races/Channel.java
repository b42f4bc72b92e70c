package dev.heddle.samples.weak.races;

import dev.heddle.samples.Threads;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** What {@code java.util.concurrent} promises: what precedes a send precedes its receipt. */
enum Channel {
  LATCH,
  SEMAPHORE,
  BARRIER,
  PHASER,
  ARRAY_QUEUE,
  LINKED_QUEUE,
  LOCK_FREE_QUEUE,
  MAP,
  SKIP_LIST,
  COPY_ON_WRITE,
  FUTURE_TASK,
  COMPLETABLE_FUTURE;

  record Ends(Threads.Task send, Threads.Task receive) {}

  Ends open() {
    return switch (this) {
      case LATCH -> {
        CountDownLatch latch = new CountDownLatch(1);
        yield new Ends(latch::countDown, latch::await);
      }
      case SEMAPHORE -> {
        Semaphore permits = new Semaphore(0);
        yield new Ends(permits::release, permits::acquire);
      }
      case BARRIER -> {
        CyclicBarrier barrier = new CyclicBarrier(2);
        yield new Ends(barrier::await, barrier::await);
      }
      case PHASER -> {
        Phaser phaser = new Phaser(1);
        yield polled(phaser::arrive, () -> phaser.getPhase() > 0 && phaser.awaitAdvance(0) > 0);
      }
      case ARRAY_QUEUE -> blocking(new ArrayBlockingQueue<>(1));
      case LINKED_QUEUE -> blocking(new LinkedBlockingQueue<>());
      case LOCK_FREE_QUEUE -> {
        Queue<String> queue = new ConcurrentLinkedQueue<>();
        yield polled(() -> queue.add("sent"), () -> queue.poll() != null);
      }
      case MAP -> keyed(new ConcurrentHashMap<>());
      case SKIP_LIST -> keyed(new ConcurrentSkipListMap<>());
      case COPY_ON_WRITE -> {
        List<String> list = new CopyOnWriteArrayList<>();
        yield polled(() -> list.add("sent"), () -> list.contains("sent"));
      }
      case FUTURE_TASK -> {
        FutureTask<String> task = new FutureTask<>(() -> "sent");
        yield new Ends(task::run, task::get);
      }
      case COMPLETABLE_FUTURE -> {
        CompletableFuture<String> future = new CompletableFuture<>();
        yield new Ends(() -> future.complete("sent"), future::get);
      }
    };
  }

  private static Ends blocking(BlockingQueue<String> queue) {
    return new Ends(() -> queue.put("sent"), queue::take);
  }

  private static Ends keyed(Map<String, String> map) {
    return polled(() -> map.put("key", "sent"), () -> map.get("key") != null);
  }

  private static Ends polled(Threads.Task send, BooleanSupplier arrived) {
    return new Ends(
        send,
        () -> {
          while (!arrived.getAsBoolean()) {
            Thread.onSpinWait();
          }
        });
  }
}
