package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** A spinning thread is set aside until something that it read changes, so the search ends. */
class Lesson11SpinLoopsTest {
  static final class SpinLockedCounter {
    final AtomicBoolean locked = new AtomicBoolean();
    int count;

    void incrementAndKeepTheLock() {
      while (!locked.compareAndSet(false, true)) {
        Thread.onSpinWait();
      }
      count++;
    }

    void increment() {
      incrementAndKeepTheLock();
      locked.set(false);
    }
  }

  @ExploreInterleavings(requireComplete = true)
  void aSpinLockExcludes() throws InterruptedException {
    SpinLockedCounter counter = new SpinLockedCounter();
    Threads.runTogether(counter::increment, counter::increment);
    assertEquals(2, counter.count);
  }

  @Test
  void aSpinThatNobodyCanEndIsALivelock() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              SpinLockedCounter counter = new SpinLockedCounter();
              Threads.runTogether(counter::increment, counter::incrementAndKeepTheLock);
            });

    assertEquals(Failure.Kind.LIVELOCK, exploration.failure().orElseThrow().kind());
  }
}
