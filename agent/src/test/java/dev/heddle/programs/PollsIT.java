package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.Failure.Kind.LIVELOCK;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.join;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.lang.ref.WeakReference;
import java.text.BreakIterator;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** Loops that look idle, and are not, or that others meet in mid-turn. */
@SuppressWarnings({"LockNotBeforeTry", "ThreadPriorityCheck"})
class PollsIT {
  @Test
  void aSpinnerIsMetBetweenTwoReadsAfterTimeHasPassed() {
    fails(
        EXCEPTION,
        () -> {
          Box box = new Box();
          Thread spinner =
              start(
                  () -> {
                    while (!box.flag) {
                      check(box.ordered == 0);
                    }
                  });
          Thread.sleep(50);
          box.flag = true;
          box.ordered = 1;
          spinner.join();
        });
  }

  @Test
  void aDayOfPollingTakesFewSteps() {
    Exploration result =
        verified(
            () -> {
              Box box = new Box();
              long begin = System.nanoTime();
              Thread[] pollers = {
                start(() -> pollUnderLock(box, 7)), start(() -> pollUnderLock(box, 1_000))
              };
              TimeUnit.DAYS.sleep(1);
              Thread.sleep(1);
              box.flag = true;
              join(pollers);
              Heddle.observe(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - begin));
            });
    assertThat(result.outcomes()).containsOnlyKeys("86401000");
  }

  @Test
  void pollsThatWaitForEachOtherAreALivelock() {
    Scenario program =
        () -> together(() -> pollUnderLock(new Box(), 3), () -> pollUnderLock(new Box(), 50));
    assertThat(fails(LIVELOCK, program).message()).contains("loops until Box");
  }

  @Test
  void aPollerThatKeepsItsLockStarvesNobodyForEver() {
    verified(
        () -> {
          Box box = new Box();
          together(
              () -> {
                while (!box.flag) {
                  synchronized (box) {
                    Thread.sleep(5);
                  }
                }
              },
              () -> {
                synchronized (box) {
                  box.flag = true;
                }
              });
        });
  }

  @Test
  void aLoopThatNotifiesNobodyYetGoesOn() {
    verified(
        () -> {
          Box box = new Box();
          Thread waiter =
              start(
                  () -> {
                    synchronized (box) {
                      box.wait();
                    }
                  });
          while (waiter.isAlive()) {
            synchronized (box) {
              box.notify();
            }
          }
        });
  }

  @Test
  void stateThatNoCellShowsEndsALoop() {
    Scenario local =
        () -> {
          ThreadLocal<Integer> count = ThreadLocal.withInitial(() -> 0);
          while (count.get() < 50_000) {
            count.set(count.get() + 1);
          }
        };
    Scenario holds =
        () -> {
          ReentrantLock lock = new ReentrantLock();
          while (lock.getHoldCount() < 30_000) {
            lock.lock();
          }
        };
    Scenario opaque =
        () -> {
          BreakIterator words = BreakIterator.getWordInstance(Locale.ROOT);
          words.setText("a ".repeat(15_000));
          while (words.next() != BreakIterator.DONE) {
            Thread.onSpinWait();
          }
          check("x".repeat(25_000).codePoints().noneMatch(Character::isDigit));
        };
    for (Scenario program : new Scenario[] {local, holds, opaque}) {
      assertThat(verified(program).executions()).isOne();
    }
  }

  @Test
  void aThreadLocalThatIsPutBackLeavesAWait() {
    fails(
        LIVELOCK,
        () -> {
          ThreadLocal<String> context = new ThreadLocal<>();
          Box box = new Box();
          while (!box.flag) {
            context.set("polling");
            context.remove();
          }
        });
  }

  @Test
  void waitingForTheCollectorIsNoLivelock() {
    assertThat(
            incomplete(
                () -> {
                  WeakReference<Object> reference = new WeakReference<>(new Object());
                  while (reference.get() != null) {
                    Thread.sleep(1);
                  }
                }))
        .contains("garbage collector");
  }

  @Test
  void leftoverThreadsInACycleOfRealLocksAreADeadlock() {
    fails(
        DEADLOCK,
        () -> {
          ReentrantLock one = new ReentrantLock();
          ReentrantLock other = new ReentrantLock();
          check(!one.hasQueuedThreads() && !other.hasQueuedThreads());
          start(() -> nest(one, other));
          start(() -> nest(other, one));
        });
  }

  @Test
  void pollersWhoseLocksFormACycleMeetInALaterPeriod() {
    fails(
        DEADLOCK,
        () -> {
          Box box = new Box();
          ReentrantLock[] forks = {new ReentrantLock(), new ReentrantLock(), new ReentrantLock()};
          long[] periods = {2, 3, 7};
          for (int i = 0; i < forks.length; i++) {
            int seat = i;
            start(
                () -> {
                  while (!box.flag) {
                    Thread.sleep(10 * periods[seat]);
                    nest(forks[seat], forks[(seat + 1) % forks.length]);
                  }
                });
          }
          Thread.sleep(505);
          box.flag = true;
        });
  }

  @Test
  void aSpinCatchesAFlickeringFlag() {
    verified(
        () -> {
          Box box = new Box();
          together(
              () -> {
                while (!box.flag) {
                  box.ordered = 1;
                  box.ordered = 0;
                }
              },
              () -> {
                while (box.ordered == 0) {
                  Thread.onSpinWait();
                }
                box.flag = true;
              });
        });
  }

  @Test
  void loopsThatEndIfTheyOverlapAreNoLivelockButOthersAre() {
    assertThat(incomplete(() -> offerAndRetract(true))).contains("keep each other going round");
    fails(LIVELOCK, () -> offerAndRetract(false));
  }

  @Test
  void aSpinOnTheClockEndsBeforeALongerSleep() {
    verified(
        () -> {
          Box box = new Box();
          long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
          start(
              () -> {
                while (System.nanoTime() < end) {
                  Thread.onSpinWait();
                }
                box.flag = true;
              });
          Thread.sleep(5_001);
          check(box.flag);
        });
  }

  @Test
  void aSpuriousWakeUpCanComeLate() {
    fails(
        EXCEPTION,
        options().withSpuriousWakeups(1),
        () -> {
          Box box = new Box();
          long begin = System.currentTimeMillis();
          synchronized (box) {
            while (System.currentTimeMillis() - begin < 100) {
              box.wait(100);
            }
          }
          check(System.currentTimeMillis() - begin == 100);
        });
  }

  @Test
  void eachTurnsObjectsHaveNewHashes() {
    fails(
        EXCEPTION,
        () -> {
          while (true) {
            check(new Object().hashCode() % 64 != 0);
            Thread.sleep(1);
          }
        });
  }

  private static void offerAndRetract(boolean meetingCounts) throws InterruptedException {
    Box box = new Box();
    AtomicBoolean slot = new AtomicBoolean();
    Scenario offer =
        () -> {
          while (!box.flag) {
            if (slot.compareAndSet(false, true)) {
              slot.set(false);
            } else if (meetingCounts) {
              box.flag = true;
            }
          }
        };
    together(offer, offer);
  }

  private static void nest(ReentrantLock outer, ReentrantLock inner) {
    outer.lock();
    inner.lock();
    inner.unlock();
    outer.unlock();
  }

  private static void pollUnderLock(Box box, long millis) throws InterruptedException {
    synchronized (box) {
      while (!box.flag) {
        box.wait(millis);
      }
    }
  }
}
