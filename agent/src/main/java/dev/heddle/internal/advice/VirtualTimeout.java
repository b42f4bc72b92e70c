package dev.heddle.internal.advice;

import dev.heddle.internal.hook.RegionHooks;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.suite.FirstRun;
import dev.heddle.internal.sync.Interrupts;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Jupiter's {@code @Timeout} inside an execution. Jupiter's own would wait in real time on a thread
 * outside the exploration, so this one sets an alarm on the virtual clock.
 */
final class VirtualTimeout implements InvocationHandler {
  private final Object original;
  private final Strand strand;
  private final Execution execution;

  private VirtualTimeout(Object original, Strand strand) {
    this.original = original;
    this.strand = strand;
    this.execution = strand.execution;
  }

  static Object wrap(Object invocation, Class<?> invocationType) {
    Strand strand = Strand.current();
    return strand == null
        ? invocation
        : Reflect.proxy(invocationType, new VirtualTimeout(invocation, strand));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    // The proxy's class counts as the program's, so calling it has switched the hooks on.
    int token = RegionHooks.enterRegion(RegionHooks.OPAQUE);
    try {
      return proceed(method, arguments);
    } finally {
      RegionHooks.leaveRegion(token);
    }
  }

  private @Nullable Object proceed(Method method, Object[] arguments) throws Throwable {
    Duration limit = (Duration) Reflect.get(Reflect.field(original, "timeout"), "toDuration");
    long virtualStart = execution.time.now();
    long realStart = System.nanoTime();
    long outerAlarm = strand.alarm;
    if (!execution.time.anytime) {
      long alarm = execution.time.after(TimeUnit.NANOSECONDS.convert(limit.plusNanos(1)));
      strand.alarm = Math.min(outerAlarm, alarm);
    }
    Object result = null;
    Throwable thrown = null;
    try {
      result = Reflect.invoke(method, Reflect.field(original, "delegate"), arguments);
    } catch (Throwable e) {
      strand.unwindIfOver();
      thrown = e;
    }
    strand.alarm = outerAlarm;
    long nanos = Math.max(virtualSince(virtualStart), realSince(realStart));
    if (Duration.ofNanos(nanos).compareTo(limit) > 0) {
      throw timedOut(thrown);
    } else if (thrown != null) {
      throw thrown;
    }
    return result;
  }

  /** As Jupiter does, this spares the tear-down the interrupt, and keeps what the method threw. */
  private TimeoutException timedOut(@Nullable Throwable thrown) {
    Interrupts.forget(strand);
    Object name = ((Supplier<?>) Reflect.field(original, "descriptionSupplier")).get();
    TimeoutException timeout =
        new TimeoutException(name + " timed out after " + Reflect.field(original, "timeout"));
    // Its own frames are JUnit's and ours, and those of the interrupt say where the test was.
    timeout.setStackTrace(new StackTraceElement[0]);
    if (thrown != null) {
      timeout.addSuppressed(thrown);
    }
    return timeout;
  }

  /** Where any sleep may end at any point, every timeout could be overrun. */
  private long virtualSince(long start) {
    return execution.time.anytime ? 0 : execution.time.now() - start;
  }

  /** Real time counts only in a test's first run, after which a normal run has the last word. */
  private long realSince(long start) {
    return FirstRun.isAlone(execution) ? System.nanoTime() - start : 0;
  }
}
