package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.join;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.Test;

/** The models have no queue, but what a queue makes certain or possible must be so on them too. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
class LockQueuesIT {
  @Test
  void aFairTryWithoutTimeStaysBehindAWaiter() {
    assertThat(
            outcomes(
                () -> {
                  Lock lock = new ReentrantLock(true);
                  lock.lock();
                  start(lock::lock);
                  lock.unlock();
                  Heddle.observe(lock.tryLock(0, SECONDS) + " " + lock.tryLock());
                }))
        .contains("false true");
  }

  @Test
  void aReadersTryWithoutTimeStaysBehindAWriter() {
    assertThat(
            outcomes(
                () -> {
                  var lock = new ReentrantReadWriteLock();
                  lock.readLock().lock();
                  start(lock.writeLock()::lock);
                  start(() -> Heddle.observe(lock.readLock().tryLock(0, SECONDS)));
                }))
        .containsExactlyInAnyOrder("true", "false");
  }

  @Test
  void aStuckUpgradeKeepsReadersOut() {
    fails(
        DEADLOCK,
        () -> {
          var lock = new ReentrantReadWriteLock();
          start(
              () -> {
                lock.readLock().lock();
                lock.writeLock().lock();
              });
          lock.readLock().lock();
          lock.readLock().unlock();
        });
  }

  @Test
  void aLeakedReadLockAndAWriterKeepReadersOut() {
    fails(
        DEADLOCK,
        () -> {
          var lock = new ReentrantReadWriteLock();
          start(lock.readLock()::lock).join();
          start(lock.writeLock()::lock);
          lock.readLock().lock();
          lock.readLock().unlock();
        });
  }

  @Test
  void aReadLockFromBeforeTheExplorationIsNamed() {
    var lock = new ReentrantReadWriteLock();
    lock.readLock().lock();
    assertThat(incomplete(() -> check(!lock.writeLock().tryLock()))).contains("holds a read lock");
  }

  @Test
  void anUnfairSemaphoreServesItsQueueInOrder() {
    assertThat(
            outcomes(
                () -> {
                  Semaphore permits = new Semaphore(0);
                  for (String name : new String[] {"early", "late"}) {
                    start(
                        () -> {
                          permits.acquire();
                          Heddle.observe(name);
                        });
                    Thread.sleep(10);
                  }
                  permits.release();
                }))
        .containsExactly("early");
  }

  @Test
  void signalledThreadsGetTheLockInTheOrderOfTheSignals() {
    verified(
        () -> {
          Lock lock = new ReentrantLock();
          Condition go = lock.newCondition();
          Box waited = new Box();
          Box woken = new Box();
          Thread[] waiters = new Thread[3];
          for (int i = 0; i < waiters.length; i++) {
            waiters[i] =
                start(
                    () -> {
                      lock.lock();
                      int place = waited.plain++;
                      go.await();
                      check(place == woken.plain++);
                      lock.unlock();
                    });
          }
          Thread.sleep(10);
          lock.lock();
          go.signalAll();
          lock.unlock();
          join(waiters);
        });
  }

  @Test
  void aForkJoinPoolReplacesAWorkerThatAwaitsACondition() {
    survives(
        () -> {
          ForkJoinPool pool = new ForkJoinPool(1);
          var queue = new LinkedBlockingQueue<String>();
          Future<String> taken = pool.submit(queue::take);
          Thread.sleep(10);
          pool.execute(() -> queue.add("given"));
          Semaphore done = new Semaphore(0);
          check(!done.tryAcquire(1, SECONDS) && taken.isDone());
        });
  }

  @Test
  void awaitNanosAnswersANegativeTimeoutAsTheJdkDoes() throws InterruptedException {
    Lock lock = new ReentrantLock();
    assertThat(
            outcomes(
                () -> {
                  lock.lock();
                  Heddle.observe(lock.newCondition().awaitNanos(-SECONDS.toNanos(60)));
                }))
        .containsExactly(String.valueOf(Long.MIN_VALUE));
    lock.lock();
    assertThat(lock.newCondition().awaitNanos(-SECONDS.toNanos(60))).isEqualTo(Long.MIN_VALUE);
  }

  @Test
  void aSignalledWriterKeepsANewReaderOut() {
    Programs.verified(
        () -> {
          ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
          var condition = lock.writeLock().newCondition();
          Box box = new Box();
          Programs.start(
              () -> {
                lock.writeLock().lock();
                condition.awaitUninterruptibly();
                box.flag = true;
                lock.writeLock().unlock();
              });
          Thread.sleep(1);
          lock.writeLock().lock();
          condition.signal();
          lock.writeLock().unlock();
          lock.readLock().lock();
          Programs.check(box.flag);
          lock.readLock().unlock();
        });
  }
}
