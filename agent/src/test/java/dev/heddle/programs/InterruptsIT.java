package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Exchanger;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

@SuppressWarnings("WaitNotInLoop")
class InterruptsIT {
  @TestFactory
  Stream<DynamicTest> endEveryBlockingCall() {
    return Stream.of(
        ends("sleep", () -> () -> Thread.sleep(60_000)),
        ends("join", () -> Thread.currentThread()::join),
        ends(
            "wait",
            () ->
                () -> {
                  Object lock = new Object();
                  synchronized (lock) {
                    lock.wait();
                  }
                }),
        ends("lockInterruptibly", () -> held()::lockInterruptibly),
        ends(
            "tryLock",
            () -> {
              Lock lock = held();
              return () -> lock.tryLock(1, MINUTES);
            }),
        ends(
            "read lock",
            () -> {
              var lock = new ReentrantReadWriteLock();
              lock.writeLock().lock();
              return lock.readLock()::lockInterruptibly;
            }),
        ends(
            "stamped lock",
            () -> {
              var lock = new StampedLock();
              check(lock.writeLock() != 0);
              return lock::writeLockInterruptibly;
            }),
        ends("condition", () -> () -> held().newCondition().await()),
        ends("timed condition", () -> () -> held().newCondition().awaitNanos(1_000_000)),
        ends("latch", () -> new CountDownLatch(1)::await),
        ends("semaphore", () -> new Semaphore(0)::acquire),
        ends("several permits", () -> () -> new Semaphore(1).acquire(2)),
        ends("barrier", () -> new CyclicBarrier(2)::await),
        ends("phaser", () -> () -> new Phaser(1).awaitAdvanceInterruptibly(0)),
        ends("exchanger", () -> () -> new Exchanger<>().exchange("")),
        ends("array queue", () -> new ArrayBlockingQueue<>(1)::take),
        ends("synchronous queue", () -> new SynchronousQueue<>()::take),
        ends("transfer", () -> () -> new LinkedTransferQueue<>().transfer("")),
        ends("delay queue", () -> new DelayQueue<>()::take),
        ends("task", () -> new FutureTask<>(() -> 1)::get),
        ends("future", () -> new CompletableFuture<>()::get));
  }

  @Test
  void aParkReturnsAndKeepsTheFlag() {
    assertThat(
            outcomes(
                () ->
                    start(
                            () -> {
                              LockSupport.park();
                              Heddle.observe(Thread.interrupted() + " " + Thread.interrupted());
                            })
                        .interrupt()))
        .containsExactly("true false");
  }

  @Test
  void anUninterruptibleWaitKeepsTheFlag() {
    assertThat(
            outcomes(
                () -> {
                  Semaphore gate = new Semaphore(0);
                  Thread waiter =
                      start(
                          () -> {
                            gate.acquireUninterruptibly();
                            Heddle.observe(Thread.currentThread().isInterrupted());
                          });
                  waiter.interrupt();
                  gate.release();
                  waiter.join();
                }))
        .containsExactly("true");
  }

  @Test
  void aSwallowedInterruptLeavesTheWorkerBehind() {
    fails(
        DEADLOCK,
        () -> {
          var work = new LinkedBlockingQueue<String>();
          Thread worker =
              start(
                  () -> {
                    while (!Thread.currentThread().isInterrupted()) {
                      try {
                        work.take();
                      } catch (InterruptedException swallowed) {
                        Heddle.observe("swallowed");
                      }
                    }
                  });
          worker.interrupt();
          worker.join();
        });
  }

  @Test
  void aGroupInterruptsItsThreads() {
    assertThat(
            outcomes(
                () -> {
                  ThreadGroup group = new ThreadGroup("workers");
                  Thread worker = new Thread(group, LockSupport::park);
                  worker.start();
                  group.interrupt();
                  worker.join();
                  Heddle.observe("ended");
                }))
        .containsExactly("ended");
  }

  @Test
  void loadingAClassKeepsTheFlag() {
    class Unloaded {}
    assertThat(
            outcomes(
                () -> {
                  Thread.currentThread().interrupt();
                  Heddle.observe(
                      new Unloaded().getClass().getSimpleName() + " " + Thread.interrupted());
                }))
        .containsExactly("Unloaded true");
  }

  private static Lock held() {
    Lock lock = new ReentrantLock();
    lock.lock();
    return lock;
  }

  /** The scenario's thread prepares the call, and another makes it. */
  private static DynamicTest ends(String name, Supplier<Scenario> prepare) {
    return dynamicTest(
        name,
        () ->
            assertThat(
                    outcomes(
                        () -> {
                          Scenario call = prepare.get();
                          Thread blocked =
                              start(
                                  () -> {
                                    try {
                                      call.run();
                                      Heddle.observe("returned");
                                    } catch (InterruptedException e) {
                                      Heddle.observe("flag " + Thread.interrupted());
                                    }
                                  });
                          blocked.interrupt();
                          blocked.join();
                        }))
                .containsExactly("flag false"));
  }
}
