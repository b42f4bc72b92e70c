package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.Failure.Kind.LIVELOCK;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Equivalence;
import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Linearizability;
import dev.heddle.MemoryModel;
import dev.heddle.MergeMode;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.TimeoutMode;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks of linearizability under the options of a search. */
class LinearizabilityIT {
  private static final Options PROGRESS = options().withRequireProgress(true);

  /** A thread reads the value once. Its later reads take no step, so no race orders them. */
  private static final class CachingRegister {
    @SuppressWarnings("ThreadLocalUsage") // Each instance has its own copies.
    private final ThreadLocal<Integer> cached = new ThreadLocal<>();

    private volatile int value;

    Object write() {
      value = 1;
      cached.set(1);
      return null;
    }

    int read() {
      // The test's own thread has no cache, or joining alone would show a stale read.
      boolean caches = Thread.currentThread().getName().startsWith("thread ");
      cached.set(caches && cached.get() != null ? cached.get() : value);
      return cached.get();
    }
  }

  /** It wakes one waiter only when it stops being empty. */
  private static final class Tokens {
    private int count;

    synchronized Object give() {
      if (count++ == 0) {
        notify();
      }
      return null;
    }

    synchronized Object take() throws InterruptedException {
      while (count == 0) {
        wait();
      }
      count--;
      return null;
    }
  }

  /** Its flag is a plain field, so its store may pass that of the value. */
  private static final class Slot {
    private int value;
    private boolean full;

    Object fill() {
      value = 1;
      full = true;
      return null;
    }

    int look() {
      return full ? value : -1;
    }
  }

  @Test
  void aFailureHasTheCallsTheReasonTheStepsAndTheSource() {
    Failure failure = fails(EXCEPTION, () -> register().check(3, 6));

    assertThat(failure.toString())
        .contains(
            """
              thread 1      | thread 2
              --------------+------------------
              [1] read(): 0 | [3] write(): null
              [2] read(): 0 |
            """)
        .contains("[3] write() had returned when [2] read() began, so it must come first.")
        .contains("after [1] [3], the specification's [2] read() returns 1")
        .containsSubsequence(
            "return from [3] write(): null", "call [2] read()", "return from [2] read(): 0")
        .containsIgnoringWhitespaces(
            ".check(List.of(), List.of(List.of(\"read()\", \"read()\"), List.of(\"write()\")), List.of());")
        .doesNotContain("choose");
    fails(
        EXCEPTION,
        () ->
            register()
                .check(
                    List.of(),
                    List.of(List.of("read()", "read()"), List.of("write()")),
                    List.of()));
  }

  @Test
  void everySearchKeepsRealTime() {
    for (Options options :
        List.of(
            options().withStrategy(Strategy.SEARCH).withMerge(MergeMode.ALWAYS),
            options().withStrategy(Strategy.SEARCH).withReduce(true),
            options().withStrategy(Strategy.SAMPLE),
            options().withPreemptionBound(1))) {
      fails(EXCEPTION, options, () -> register().check(2, 3));
    }
    assertThat(
            incomplete(
                options().withEquivalence(Equivalence.READS_FROM), () -> register().check(2, 3)))
        .contains("no real time");
  }

  @Test
  void callsThatShareNothingAddNoExecutions() {
    Scenario reads =
        () ->
            register()
                .check(List.of(), Collections.nCopies(3, List.of("read()", "read()")), List.of());

    // The other runs no scenario.
    assertThat(verified(reads).executions()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"TSO", "PSO", "RC11"})
  void aWeakModelGoesByHappensBeforeAndSaysSo(MemoryModel model) {
    Options weak = options().withMemoryModel(model);
    Scenario slot =
        () ->
            Linearizability.of(Slot::new)
                .operation("fill", Slot::fill)
                .operation("look", Slot::look)
                .check(2, 2);

    assertThat(verified(weak, () -> register().check(2, 3)).assumptions())
        .anyMatch(line -> line.contains("happens-before"));
    if (model == MemoryModel.TSO) {
      verified(weak, slot);
    } else {
      assertThat(fails(EXCEPTION, weak, slot).message()).contains("ordered by happens-before");
    }
  }

  @Test
  void aSearchThatIsCutShortSaysWhichSizeItCompleted() {
    for (int workers = 1; workers <= 2; workers++) {
      assertThat(
              incomplete(
                  options().withMaxExecutions(600).withWorkers(workers), () -> queue().check(3, 8)))
          .containsPattern(
              workers == 1
                  ? "Every scenario of up to 3 operations passed, and those of 4 .* of up to 8"
                  : "up to [1-3] operation|No size");
    }
  }

  @Test
  void workersRunTheSameScenarios() {
    long alone = verified(() -> queue().check(2, 4)).executions();

    assertThat(verified(options().withWorkers(2), () -> queue().check(2, 4)).executions())
        .isEqualTo(alone);
    fails(EXCEPTION, options().withWorkers(2), () -> register().check(2, 4));
  }

  @Test
  void severalChecksAddUp() {
    long one = verified(() -> queue().check(2, 2)).executions();
    Exploration both =
        verified(
            () -> {
              queue().check(2, 2);
              queue().check(2, 2);
            });

    assertThat(both.executions()).isEqualTo(2 * one - 1);
    assertThat(both.assumptions()).anyMatch(line -> line.contains("independent"));
    fails(
        EXCEPTION,
        () -> {
          register().check(2, 3);
          queue().check(2, 2);
        });
  }

  @Test
  void eachChoiceBeforeACheckHasItsOwnSpecification() {
    verified(
        () -> {
          int capacity = 1 + Heddle.choose(2);
          Linearizability.of(() -> new ArrayBlockingQueue<Integer>(capacity))
              .operation("offer", queue -> queue.offer(1))
              .check(2, 3);
        });
  }

  @Test
  void aCallMayBlockWhereTheSpecificationDoes() {
    verified(
        () ->
            Linearizability.<BlockingQueue<Integer>>of(() -> new ArrayBlockingQueue<>(1))
                .operation("offer", queue -> queue.offer(1))
                .operation("take", BlockingQueue::take)
                .check(3, 3));
    Linearizability<Tokens> tokens =
        Linearizability.of(Tokens::new)
            .operation("give", Tokens::give)
            .operation("take", Tokens::take);
    verified(() -> tokens.check(2, 4));

    assertThat(fails(DEADLOCK, () -> tokens.check(3, 4)).toString())
        .contains("take() never ends", "has not returned", "waits to be woken");
  }

  @Test
  void aCallThatReturnsWhereTheSpecificationBlocksFails() {
    Scenario eager =
        () ->
            Linearizability.<BlockingQueue<Integer>>of(
                    () -> new ArrayBlockingQueue<>(1, false, List.of(1)))
                .against(() -> new ArrayBlockingQueue<>(1))
                .operation("take", BlockingQueue::take)
                .check(1, 1);

    assertThat(fails(EXCEPTION, eager).message()).contains("the specification's [1] take() blocks");
  }

  @Test
  void requireProgressRefusesAnOperationThatWaitsForAnother() {
    verified(PROGRESS, () -> queue().check(2, 3));
    for (Pause pause : List.<Pause>of(Thread::onSpinWait, () -> Thread.sleep(1))) {
      verified(() -> spinLock(pause).check(2, 2));
      assertThat(fails(LIVELOCK, PROGRESS, () -> spinLock(pause).check(2, 2)).message())
          .contains("pass() cannot finish when it runs alone");
    }
    fails(
        LIVELOCK,
        PROGRESS,
        () -> Linearizability.of(Tokens::new).operation("give", Tokens::give).check(2, 2));
    assertThat(
            incomplete(
                PROGRESS,
                () ->
                    Linearizability.of(() -> new ArrayBlockingQueue<>(1))
                        .operation("poll", queue -> queue.poll(1, TimeUnit.SECONDS))
                        .check(1, 1)))
        .contains("waits with a timeout");
  }

  @Test
  void requireProgressSkipsNoDelayThatTheClockShows() {
    Scenario timed =
        () ->
            Linearizability.of(Object::new)
                .operation(
                    "pause",
                    any -> {
                      long start = System.nanoTime();
                      Thread.sleep(10);
                      return System.nanoTime() - start >= 10_000_000;
                    })
                .check(1, 1);
    Scenario readLater =
        () ->
            Linearizability.of(Object::new)
                .operation(
                    "pause",
                    any -> {
                      Thread.sleep(10);
                      return System.nanoTime() != 0;
                    })
                .check(1, 1);

    assertThat(incomplete(PROGRESS, timed)).contains("waits with a timeout");
    assertThat(incomplete(PROGRESS, readLater)).contains("waits with a timeout");
  }

  @Test
  void aProofSaysThatASleepingCallOverlapsTheOthers() {
    Scenario lostWrite =
        () ->
            Linearizability.<Object>of(Object::new)
                .against(AtomicBoolean::new)
                .operation(
                    "write",
                    flag -> {
                      Thread.sleep(1);
                      if (flag instanceof AtomicBoolean real) {
                        real.set(true);
                      }
                      return null;
                    })
                .operation("read", flag -> flag instanceof AtomicBoolean real && real.get())
                .check(List.of(), List.of(List.of("write()"), List.of("read()")), List.of());

    assertThat(verified(lostWrite).assumptions())
        .anyMatch(text -> text.contains("A sleep or timeout in a call"));
    fails(EXCEPTION, options().withTimeouts(TimeoutMode.ANYTIME), lostWrite);
  }

  @Test
  void aCallThatIsRightlyStuckExcusesNoDeadlockOfOtherThreads() {
    fails(
        DEADLOCK,
        () ->
            Linearizability.of(
                    () -> {
                      Object first = new Object();
                      Object second = new Object();
                      new Thread(() -> lockBoth(first, second)).start();
                      new Thread(() -> lockBoth(second, first)).start();
                      return new Tokens();
                    })
                .against(Tokens::new)
                .operation("take", Tokens::take)
                .check(1, 1));
  }

  @Test
  void eachWayToACheckHasItsOwnAnswers() {
    // The digests of (0, 31) and (1, 0) are equal.
    fails(
        EXCEPTION,
        options().withStrategy(Strategy.SEARCH),
        () -> {
          int first = Heddle.choose(2);
          int second = Heddle.choose(40);
          Linearizability.of(AtomicBoolean::new)
              .against(() -> new AtomicBoolean(first == 1 && second == 0))
              .operation("get", AtomicBoolean::get)
              .check(1, 1);
        });
  }

  private static void lockBoth(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        Heddle.observe("both");
      }
    }
  }

  private static Linearizability<AtomicBoolean> spinLock(Pause pause) {
    return Linearizability.of(AtomicBoolean::new)
        .operation(
            "pass",
            taken -> {
              while (!taken.compareAndSet(false, true)) {
                pause.run();
              }
              taken.set(false);
              return null;
            });
  }

  private interface Pause {
    void run() throws InterruptedException;
  }

  private static Linearizability<CachingRegister> register() {
    return Linearizability.of(CachingRegister::new)
        .operation("write", CachingRegister::write)
        .operation("read", CachingRegister::read);
  }

  private static Linearizability<Queue<Integer>> queue() {
    return Linearizability.<Queue<Integer>>of(ConcurrentLinkedQueue::new)
        .against(ArrayDeque::new)
        .operation("offer", queue -> queue.offer(1))
        .operation("poll", Queue::poll);
  }
}
