package dev.heddle.programs;

import static dev.heddle.Failure.Kind.LIVELOCK;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.io.BufferedReader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

@SuppressWarnings({"LockNotBeforeTry", "ThreadPriorityCheck"})
class LoopsIT {
  private interface Waiter {
    void await(Box box) throws Throwable;
  }

  private static final Map<String, Waiter> WAITS = new TreeMap<>();

  static {
    WAITS.put(
        "bare",
        box -> {
          while (!box.flag) {}
        });
    WAITS.put(
        "plain field",
        box -> {
          while (box.plain == 0) {
            Thread.onSpinWait();
          }
        });
    WAITS.put(
        "yield",
        box -> {
          while (!box.flag) {
            Thread.yield();
          }
        });
    WAITS.put(
        "sleep",
        box -> {
          while (!box.flag) {
            Thread.sleep(10);
          }
        });
    WAITS.put(
        "park",
        box -> {
          do {
            LockSupport.parkNanos(1_000);
          } while (!box.flag);
        });
    WAITS.put(
        "monitor",
        box -> {
          while (true) {
            synchronized (box) {
              if (box.flag) {
                return;
              }
            }
          }
        });
    WAITS.put(
        "timed wait",
        box -> {
          synchronized (box) {
            while (!box.flag) {
              box.wait(5);
            }
          }
        });
    WAITS.put(
        "garbage",
        box -> {
          while (!List.of(box.flag).contains(true)) {
            Thread.yield();
          }
        });
    WAITS.put(
        "nested",
        box -> {
          while (true) {
            for (int i = 0; i < 3; i++) {
              if (box.flag) {
                return;
              }
            }
          }
        });
    WAITS.put(
        "capped back-off",
        box -> {
          for (int pause = 1; !box.flag; pause = Math.min(8, pause * 2)) {
            Thread.sleep(pause);
          }
        });
    WAITS.put(
        "exception",
        box -> {
          while (true) {
            try {
              check(box.flag);
              return;
            } catch (AssertionError notYet) {
              Thread.sleep(1);
            }
          }
        });
    WAITS.put("stream", box -> check(Stream.generate(() -> box.flag).anyMatch(set -> set)));
  }

  @TestFactory
  Stream<DynamicTest> aWaitIsExhausted() {
    return WAITS.keySet().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () ->
                        assertThat(verified(() -> release(WAITS.get(name))).executions())
                            .isLessThan(40)));
  }

  @TestFactory
  Stream<DynamicTest> aWaitThatNobodyEndsIsALivelock() {
    return WAITS.keySet().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () ->
                        assertThat(
                                fails(LIVELOCK, () -> WAITS.get(name).await(new Box())).message())
                            .contains("LoopsIT.java:")));
  }

  @Test
  void aLoopThatCountsItsTurnsCannotStarveItsPartner() {
    assertThat(
            survives(
                    () ->
                        release(
                            box -> {
                              long turns = 0;
                              while (!box.flag) {
                                turns++;
                              }
                              check(turns >= 0);
                            }))
                .executions())
        .isPositive();
  }

  @Test
  void aPollWithADeadlineEnds() {
    assertThat(
            outcomes(
                () -> {
                  Box box = new Box();
                  long deadline = System.nanoTime() + SECONDS.toNanos(30);
                  while (!box.flag && System.nanoTime() < deadline) {
                    Thread.onSpinWait();
                  }
                  Heddle.observe(box.flag);
                }))
        .containsExactly("false");
  }

  @Test
  void longFiniteLoopsPass() {
    assertThat(
            outcomes(
                () -> {
                  Box box = new Box();
                  while (box.plain < 300_000 && !box.flag) {
                    box.plain++;
                  }
                  BufferedReader lines = new BufferedReader(new StringReader("line\n".repeat(50)));
                  while (lines.readLine() != null) {
                    check(!box.flag);
                  }
                  Random random = new Random();
                  while (random.nextInt(500) != 0) {
                    check(!box.flag);
                  }
                  Heddle.observe(box.plain);
                }))
        .containsExactly("300000");
  }

  @Test
  void aSpinLockExcludes() {
    assertThat(
            outcomes(
                () -> {
                  AtomicBoolean held = new AtomicBoolean();
                  Box box = new Box();
                  Scenario add =
                      () -> {
                        while (held.getAndSet(true)) {
                          Thread.onSpinWait();
                        }
                        box.plain++;
                        held.set(false);
                      };
                  together(add, add, add);
                  Heddle.observe(box.plain);
                }))
        .containsExactly("3");
  }

  @Test
  void backingOffFromTwoLocksIsNoLivelock() {
    assertThat(
            survives(
                    () -> {
                      Lock one = new ReentrantLock();
                      Lock other = new ReentrantLock();
                      together(() -> takeBoth(one, other), () -> takeBoth(other, one));
                    })
                .executions())
        .isPositive();
  }

  private static void takeBoth(Lock first, Lock second) {
    for (boolean done = false; !done; ) {
      first.lock();
      done = second.tryLock();
      if (done) {
        second.unlock();
      }
      first.unlock();
    }
  }

  private static void release(Waiter waiter) throws InterruptedException {
    Box box = new Box();
    together(
        () -> waiter.await(box),
        () -> {
          box.plain = 1;
          box.flag = true;
        });
  }
}
