package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.TimeoutMode;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** The clock is virtual: it jumps when no thread can run, so waiting takes no real time. */
class Lesson10VirtualTimeTest {
  @ExploreInterleavings
  void aTenMinuteJobBeatsAnHourLongTimeout() throws InterruptedException {
    long start = System.nanoTime();
    CountDownLatch done = new CountDownLatch(1);
    Threads.start(
        () -> {
          TimeUnit.MINUTES.sleep(10);
          done.countDown();
        });

    assertTrue(done.await(1, TimeUnit.HOURS));
    assertEquals(10, Duration.ofNanos(System.nanoTime() - start).toMinutes());
  }

  /**
   * On a busy machine any thread can be late. {@code ANYTIME} finds code that assumes otherwise.
   */
  @Test
  void sleepingIsNoWayToWaitForAThread() {
    Scenario sleepAndHope =
        () -> {
          AtomicBoolean done = new AtomicBoolean();
          Threads.start(() -> done.set(true));
          Thread.sleep(1_000);
          assertTrue(done.get());
        };
    Options anytime = Options.defaults().withTimeouts(TimeoutMode.ANYTIME);

    assertEquals(Verdict.VERIFIED, Heddle.explore(sleepAndHope).verdict());
    assertEquals(Verdict.FAILED, Heddle.explore(anytime, sleepAndHope).verdict());
  }
}
