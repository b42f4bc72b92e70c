package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import org.junit.jupiter.api.Test;

/** A deadlock needs no assertion and no timeout: the report says who holds what and who waits. */
class Lesson04DeadlockTest {
  static final class Account {
    final int id;
    int balance = 10;

    Account(int id) {
      this.id = id;
    }
  }

  @Test
  void opposedTransfersDeadlock() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              Account a = new Account(1);
              Account b = new Account(2);
              Threads.runTogether(() -> moveLocking(a, b, a, b), () -> moveLocking(b, a, b, a));
            });

    assertEquals(Failure.Kind.DEADLOCK, exploration.failure().orElseThrow().kind());
  }

  @ExploreInterleavings
  void lockingInOneOrderIsSafe() throws InterruptedException {
    Account a = new Account(1);
    Account b = new Account(2);
    Threads.runTogether(() -> moveInOrder(a, b), () -> moveInOrder(b, a));
    assertEquals(20, a.balance + b.balance);
  }

  private static void moveInOrder(Account from, Account to) {
    if (from.id < to.id) {
      moveLocking(from, to, from, to);
    } else {
      moveLocking(from, to, to, from);
    }
  }

  private static void moveLocking(Account from, Account to, Account outer, Account inner) {
    synchronized (outer) {
      synchronized (inner) {
        from.balance--;
        to.balance++;
      }
    }
  }
}
