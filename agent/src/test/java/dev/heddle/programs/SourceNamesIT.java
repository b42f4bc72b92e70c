package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Scenario;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** A report calls things what the source calls them. */
class SourceNamesIT {
  private static final Object MONITOR = new Object();

  private static final class Account {
    final Lock lock = new ReentrantLock();

    void transferTo(Account other) {
      lock.lock();
      other.lock.lock();
      other.lock.unlock();
      lock.unlock();
    }
  }

  @Test
  void capturedVariablesAndConstantsGoByTheirNames() {
    String report =
        report(
            () -> {
              int[] totals = new int[2];
              AtomicIntegerArray slots = new AtomicIntegerArray(3);
              CountDownLatch done = new CountDownLatch(1);
              start(
                  () -> {
                    synchronized (MONITOR) {
                      totals[1] = 5;
                    }
                    slots.set(2, 7);
                    done.countDown();
                  });
              done.await();
              check(totals[1] + slots.get(2) == 0);
            });
    assertThat(report)
        .contains("lock SourceNamesIT.MONITOR", "write totals[1] = 5", "read totals[1] = 5")
        .contains("write slots[2] = 7", "count down done", "await done");
  }

  @Test
  void soDoesWhatAnAnonymousClassCaptures() {
    String report =
        report(
            () -> {
              AtomicInteger hits = new AtomicInteger();
              Thread other =
                  new Thread() {
                    @Override
                    public void run() {
                      hits.incrementAndGet();
                    }
                  };
              other.start();
              other.join();
              check(hits.get() == 0);
            });
    assertThat(report).contains("update hits: 0 -> 1");
  }

  @Test
  void anAtomicBooleanIsTrueOrFalse() {
    String report =
        report(
            () -> {
              AtomicBoolean ready = new AtomicBoolean();
              together(() -> ready.compareAndSet(false, true));
              check(!ready.get());
            });
    assertThat(report).contains("update ready: false -> true", "read ready = true");
  }

  @Test
  void twoOnOneLineAreToldApart() {
    String report =
        report(
            () -> {
              AtomicInteger left = new AtomicInteger();
              AtomicInteger right = new AtomicInteger(10);
              together(() -> left.set(right.incrementAndGet()));
              check(left.get() != right.get());
            });
    assertThat(report).contains("update right: 10 -> 11", "write left = 11");
  }

  @Test
  void aNameThatStandsForTwoObjectsIsUsedForNeither() {
    String report =
        report(
            () -> {
              List<AtomicInteger> both = List.of(new AtomicInteger(), new AtomicInteger());
              Scenario body =
                  () -> {
                    for (AtomicInteger each : both) {
                      each.incrementAndGet();
                    }
                  };
              together(body, body);
              check(false);
            });
    assertThat(report)
        .contains("AtomicInteger#1.value", "AtomicInteger#2.value")
        .doesNotContain("each");
  }

  @Test
  void theHoldersOfAFieldTellItsObjectsApart() {
    Scenario program =
        () -> {
          Account one = new Account();
          Account other = new Account();
          together(() -> one.transferTo(other), () -> other.transferTo(one));
        };
    assertThat(fails(DEADLOCK, program).message())
        .contains("waits to lock Account#1.lock", "waits to lock Account#2.lock")
        .contains("| lock Account#1.lock", "| lock Account#2.lock");
  }

  @Test
  void aFunctionThatKotlinInlinedKeepsItsOwnLine() {
    assertThat(report(KotlinPrograms::countInAnInlinedFunction))
        .containsPattern("KotlinPrograms.kt:40 [ |]*write hits = 1")
        .doesNotContainPattern("KotlinPrograms.kt:(4[3-9]|[5-9]\\d)");
  }

  @Test
  void aRaceKeepsItsLocationAndGainsItsName() {
    Exploration result =
        verified(
            () -> {
              int[] count = new int[1];
              together(() -> count[0] = 1, () -> count[0] = 2);
            });
    assertThat(result.races().get(0).location()).isEqualTo("int[0]");
    assertThat(result.races().get(0).toString()).startsWith("Data race on int[0] (count[0]):");
  }

  private static String report(Scenario program) {
    return fails(EXCEPTION, program).message();
  }
}
