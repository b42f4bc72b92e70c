package dev.heddle.internal.hook;

import dev.heddle.internal.access.Hidden;
import dev.heddle.internal.access.InitialiserCycles;
import dev.heddle.internal.access.Initialisers;
import dev.heddle.internal.access.OpaqueCalls;
import dev.heddle.internal.access.Outsiders;
import dev.heddle.internal.access.OwnObjects;
import dev.heddle.internal.access.RawAccesses;
import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.ClassUse;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.FieldSite;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.IdentityStamp;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Nature;
import dev.heddle.internal.heap.OpaqueSite;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.output.OutputHooks;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Gate;
import dev.heddle.internal.sched.Intrusion;
import dev.heddle.internal.sched.OpaqueStack;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * The entry points of rewritten code. They are the public static methods of {@link #CLASSES}, each
 * with a name of its own, and take only the JDK's types. Outside explorations only those for class
 * initialisers and for new method handles are called.
 *
 * <p>A hook that intercepts a method returns null to let the method run, and otherwise its result.
 * A result of type {@code Object}, which may be null, comes in an array.
 */
public final class Hooks {
  public static final List<Class<?>> CLASSES =
      List.of(
          AccessHooks.class,
          UnsafeHooks.class,
          HandleHooks.class,
          LookupHooks.class,
          ObjectHooks.class,
          RangeHooks.class,
          OffHeapHooks.class,
          GroupHooks.class,
          ExitHooks.class,
          RegionHooks.class,
          OpaqueHooks.class,
          SequenceHooks.class,
          ReferenceQueueHooks.class,
          WeakCompareHooks.class,
          InitialiserHooks.class,
          VariableHooks.class,
          StackHooks.class,
          LoopHooks.class,
          ResultHooks.class,
          MonitorHooks.class,
          ThreadHooks.class,
          NameHooks.class,
          BlockingHooks.class,
          LockHooks.class,
          ConditionHooks.class,
          CounterHooks.class,
          PoolHooks.class,
          EnvironmentHooks.class,
          OutputHooks.class,
          StaticHooks.class);

  /** What hooks need on any thread. Loading one from a hook would call that hook again. */
  public static final List<Class<?>> ESSENTIALS =
      List.of(
          Strand.class,
          Gate.class,
          CarrierThread.class,
          Execution.class,
          Variable.class,
          Intrusion.class,
          Sites.class,
          AccessSite.class,
          AccessSite.Origin.class,
          FieldSite.class,
          FieldInfo.class,
          Layout.class,
          Heap.class,
          Cell.class,
          IdentityStamp.class,
          Outsiders.class,
          OpaqueStack.class,
          OpaqueStack.Call.class,
          OpaqueSite.class,
          OpaqueSite.Role.class,
          OpaqueCalls.class,
          Nature.class,
          OwnObjects.class,
          Hidden.class,
          Watch.State.class,
          Initialisers.class,
          InitialiserCycles.class,
          ClassUse.class,
          Reflection.class,
          RawAccesses.Kind.class);

  /** The result of an intercepted method that has none. */
  static final Object DONE = true;

  private static final int MAX_NANOS = 999_999;

  private Hooks() {}

  /** For hooks that are only called from explored code. */
  static Strand claim() {
    return Objects.requireNonNull(Strand.enter());
  }

  /** A timeout as {@link Object#wait} and its like take it. */
  static long nanos(long millis, int nanos) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    if (nanos < 0 || nanos > MAX_NANOS) {
      throw new IllegalArgumentException("nanosecond timeout value out of range");
    }
    long total = TimeUnit.MILLISECONDS.toNanos(millis);
    return total + Math.min(Long.MAX_VALUE - total, nanos);
  }
}
