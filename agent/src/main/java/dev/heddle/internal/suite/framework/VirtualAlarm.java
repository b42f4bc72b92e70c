package dev.heddle.internal.suite.framework;

import dev.heddle.internal.primitive.wait.Interrupts;
import dev.heddle.internal.primitive.wait.Waiter;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.suite.run.ExplorationLock;
import dev.heddle.internal.suite.run.FirstRun;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A test's timeout inside an execution. The framework's own would wait in real time on another
 * thread, so this one sets an alarm on the virtual clock.
 */
public final class VirtualAlarm {
  private final Strand strand;
  private final VirtualTime time;
  private final Duration limit;

  public VirtualAlarm(Strand strand, Duration limit) {
    this.strand = strand;
    this.time = VirtualTime.of(strand);
    this.limit = limit;
  }

  /** Does the work, and throws the framework's exception if that took too long. */
  public @Nullable Object watch(ExplorationLock.Work work, Callable<Throwable> timedOut)
      throws Throwable {
    long virtualStart = time.now();
    long realStart = System.nanoTime();
    long outerAlarm = Waiter.of(strand).alarm();
    if (!time.anytime) {
      long alarm = time.after(TimeUnit.NANOSECONDS.convert(limit.plusNanos(1)));
      Waiter.of(strand).setAlarm(Math.min(outerAlarm, alarm));
    }
    Object result = null;
    Throwable thrown = null;
    try {
      result = work.run();
    } catch (Throwable e) {
      strand.unwindIfOver();
      thrown = e;
    }
    Waiter.of(strand).setAlarm(outerAlarm);
    long nanos = Math.max(virtualSince(virtualStart), realSince(realStart));
    if (Duration.ofNanos(nanos).compareTo(limit) > 0) {
      throw overrun(timedOut.call(), thrown);
    } else if (thrown != null) {
      throw thrown;
    }
    return result;
  }

  /** This spares the tear-down the interrupt, and keeps what the method threw. */
  private Throwable overrun(Throwable timeout, @Nullable Throwable thrown) {
    Interrupts.forget(strand);
    // Its own frames are the framework's and ours. Those of the interrupt say where the test was.
    timeout.setStackTrace(new StackTraceElement[0]);
    if (thrown != null) {
      timeout.addSuppressed(thrown);
    }
    return timeout;
  }

  /** Where any sleep may end at any point, every timeout could be overrun. */
  private long virtualSince(long start) {
    return time.anytime ? 0 : time.now() - start;
  }

  /** Real time counts only in a test's first run, after which a normal run has the last word. */
  private long realSince(long start) {
    return FirstRun.isAlone(strand) ? System.nanoTime() - start : 0;
  }
}
