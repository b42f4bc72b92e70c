package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.lang.reflect.Method;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

@SuppressWarnings({"NonAtomicVolatileUpdate", "ThreadPriorityCheck"})
class ThreadsIT {
  @Test
  void statesFollowWhatAThreadWaitsFor() {
    assertThat(
            outcomes(
                () -> {
                  Object lock = new Object();
                  synchronized (lock) {
                    Thread[] threads = {
                      new Thread(() -> {}),
                      start(() -> {}),
                      start(LockSupport::park),
                      start(() -> Thread.sleep(99)),
                      start(
                          () -> {
                            synchronized (lock) {
                              lock.notify();
                            }
                          }),
                      Thread.currentThread()
                    };
                    Thread.sleep(1);
                    Heddle.observe(Stream.of(threads).map(Thread::getState).toList());
                  }
                }))
        .containsExactly("[NEW, TERMINATED, WAITING, TIMED_WAITING, BLOCKED, RUNNABLE]");
  }

  @Test
  void aStateCanBePolled() {
    assertThat(
            outcomes(
                () -> {
                  CountDownLatch gate = new CountDownLatch(1);
                  Thread waiter = start(gate::await);
                  while (waiter.getState() != Thread.State.WAITING) {
                    Thread.onSpinWait();
                  }
                  gate.countDown();
                  waiter.join();
                  Heddle.observe(waiter.isAlive());
                }))
        .containsExactly("false");
  }

  @Test
  void anUncaughtExceptionInAnyThreadIsTheCause() {
    Failure failure =
        fails(
            EXCEPTION,
            () ->
                start(
                    () -> {
                      throw new ArithmeticException("mine");
                    }));
    assertThat(failure.cause()).containsInstanceOf(ArithmeticException.class);
    assertThat(failure.message()).contains("mine", "Thread-0");
  }

  @Test
  void aHandlerOfTheThreadTakesTheException() {
    assertThat(
            outcomes(
                () -> {
                  Thread thread = new Thread(ThreadsIT::crash);
                  thread.setUncaughtExceptionHandler((t, e) -> Heddle.observe(e.getMessage()));
                  thread.start();
                }))
        .containsExactly("crash");
  }

  @Test
  void theDefaultHandlerTakesItAndIsRolledBack() {
    var before = Thread.getDefaultUncaughtExceptionHandler();
    assertThat(
            outcomes(
                () -> {
                  Thread.setDefaultUncaughtExceptionHandler(
                      (t, e) -> Heddle.observe(e.getMessage()));
                  together(ThreadsIT::crash);
                }))
        .containsExactly("crash");
    assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(before);
  }

  @Test
  void aThreadStartsOnce() {
    assertThat(fails(EXCEPTION, () -> start(() -> {}).start()).cause())
        .containsInstanceOf(IllegalThreadStateException.class);
  }

  @Test
  void localsAreSeparateAndInherited() {
    ThreadLocal<String> own = ThreadLocal.withInitial(() -> "fresh");
    ThreadLocal<String> inherited = new InheritableThreadLocal<>();
    assertThat(
            outcomes(
                () -> {
                  check(own.get().equals("fresh"));
                  own.set("parent");
                  inherited.set("parent");
                  Box box = new Box();
                  Scenario child =
                      () -> {
                        box.ordered++;
                        Heddle.observe(own.get() + " " + inherited.get());
                        own.set("child");
                      };
                  together(child, child);
                }))
        .containsExactly("fresh parent");
  }

  @Test
  void aPermitIsKeptButNotCounted() {
    fails(
        DEADLOCK,
        () -> {
          Thread parker =
              start(
                  () -> {
                    LockSupport.park();
                    LockSupport.park();
                  });
          LockSupport.unpark(parker);
          LockSupport.unpark(parker);
          parker.join();
        });
  }

  @Test
  void aNameIsSharedState() {
    assertThat(
            outcomes(
                () -> {
                  Thread worker = start(() -> Heddle.observe(Thread.currentThread().getName()));
                  worker.setName("renamed");
                }))
        .containsExactlyInAnyOrder("Thread-0", "renamed");
  }

  @Test
  void aGroupCountsItsLiveThreads() {
    assertThat(
            outcomes(
                () -> {
                  ThreadGroup group = new ThreadGroup("workers");
                  new Thread(group, () -> {}).start();
                  Heddle.observe(group.activeCount());
                }))
        .containsExactlyInAnyOrder("0", "1");
  }

  @Test
  void theCountOfThreadsCanBePolled() {
    assertThat(
            outcomes(
                () -> {
                  Box box = new Box();
                  start(() -> start(() -> box.flag = true));
                  while (Thread.activeCount() > 1) {
                    Thread.yield();
                  }
                  Heddle.observe(box.flag + " " + Thread.enumerate(new Thread[3]));
                }))
        .containsExactly("true 1");
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void virtualThreadsAreExplored() throws Exception {
    Method perTask = Executors.class.getMethod("newVirtualThreadPerTaskExecutor");
    fails(
        EXCEPTION,
        () -> {
          Box box = new Box();
          var pool = (ExecutorService) perTask.invoke(null);
          pool.execute(() -> box.plain++);
          pool.execute(() -> box.plain++);
          pool.shutdown();
          pool.awaitTermination(1, MINUTES);
          check(box.plain == 2);
        });
  }

  @Test
  void aLogRecordNamesTheProgramsThread() {
    assertThat(
            outcomes(
                () ->
                    together(
                        () ->
                            Heddle.observe(
                                new LogRecord(Level.INFO, "").getLongThreadID()
                                    == Thread.currentThread().getId()))))
        .containsExactly("true");
  }

  private static void crash() {
    throw new IllegalStateException("crash");
  }
}
