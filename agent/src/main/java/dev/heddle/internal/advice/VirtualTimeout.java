package dev.heddle.internal.advice;

import dev.heddle.internal.hook.RegionHooks;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.suite.FirstRun;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Jupiter's {@code @Timeout} inside an execution. Jupiter's own would wait in real time on a thread
 * outside the exploration, so this one runs the method to its end and then reads the virtual clock.
 */
final class VirtualTimeout implements InvocationHandler {
  private final Object original;
  private final Execution execution;

  private VirtualTimeout(Object original, Execution execution) {
    this.original = original;
    this.execution = execution;
  }

  static Object wrap(Object invocation, Class<?> invocationType) {
    Strand strand = Strand.current();
    return strand == null
        ? invocation
        : Reflect.proxy(invocationType, new VirtualTimeout(invocation, strand.execution));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    // The proxy's class counts as the program's, so calling it has switched the hooks on.
    int token = RegionHooks.enterRegion(RegionHooks.OPAQUE);
    try {
      Duration limit = (Duration) Reflect.get(Reflect.field(original, "timeout"), "toDuration");
      long virtualStart = execution.time.now();
      long realStart = System.nanoTime();
      Object result = Reflect.invoke(method, Reflect.field(original, "delegate"), arguments);
      long nanos = Math.max(virtualSince(virtualStart), realSince(realStart));
      if (Duration.ofNanos(nanos).compareTo(limit) > 0) {
        Object name = ((Supplier<?>) Reflect.field(original, "descriptionSupplier")).get();
        throw new TimeoutException(name + " timed out after " + Reflect.field(original, "timeout"));
      }
      return result;
    } finally {
      RegionHooks.leaveRegion(token);
    }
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
