package dev.heddle.internal.suite.framework;

import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.scheduler.Strand;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands in for Jupiter's {@code @Timeout} inside an execution. */
final class VirtualTimeout implements InvocationHandler {
  private final Object original;
  private final Strand strand;

  private VirtualTimeout(Object original, Strand strand) {
    this.original = original;
    this.strand = strand;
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
    return new VirtualAlarm(strand, limit)
        .watch(
            () -> Reflect.invoke(method, Reflect.field(original, "delegate"), arguments),
            this::timedOut);
  }

  private TimeoutException timedOut() {
    Object name = ((Supplier<?>) Reflect.field(original, "descriptionSupplier")).get();
    return new TimeoutException(name + " timed out after " + Reflect.field(original, "timeout"));
  }
}
