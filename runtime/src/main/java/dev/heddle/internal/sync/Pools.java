package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Decides which of the JDK's pools get a model, and notices when one can no longer stand in. */
public final class Pools {
  private Pools() {}

  /** Takes a new pool of a fixed size, perhaps in its wrapper, whose queue nobody else has seen. */
  public static void adopt(Strand strand, Object service) {
    Execution execution = strand.execution;
    Object inner =
        service instanceof ThreadPoolExecutor ? service : Synchronizers.peek(service, "e");
    if (!(inner instanceof ThreadPoolExecutor real)) {
      return;
    }
    Tracked pool = execution.heap.track(real);
    ThreadFactory factory = real.getThreadFactory();
    // Another factory's threads could see the interrupts that shut the real pool down.
    boolean standard = factory.getClass().getNestHost() == Executors.class;
    if (pool.pool == null && standard && execution.learning.modelsPool(pool)) {
      pool.pool = pool;
      pool.soleUser = 0;
      execution.cell(pool, Variable.SUBMITTED).model =
          new FixedPool(execution, pool, real.getCorePoolSize(), factory);
    }
  }

  /** Null if the pool's real code is to run. */
  public static @Nullable FixedPool modelOf(Strand strand, Object executor) {
    Tracked pool = strand.execution.heap.find(executor);
    return pool == null || pool.pool == null
        ? null
        : (FixedPool) strand.execution.cell(pool, Variable.SUBMITTED).model;
  }

  /** To be called before a thread is asked about another's life or interrupts, or changes them. */
  static void lookAt(Strand strand, Thread thread) {
    if (thread != strand.thread()) {
      needReal(strand, strand.execution.heap.track(thread));
    }
  }

  /** Starts the search again if the object is a modelled pool, or a worker of one. */
  static void needReal(Strand strand, Tracked object) {
    if (object.pool != null) {
      strand.execution.learning.seePool(strand, object.pool);
    }
  }

  /** A pool that has terminated may outlive the exploration, so its real fields have to say so. */
  static void showTerminated(Tracked pool, int workers, long tasks) {
    Object real = pool.reference();
    Layout layout = pool.layout();
    long terminated = Objects.requireNonNull(layout.declared("TERMINATED")).offset;
    ((AtomicInteger) Objects.requireNonNull(Synchronizers.peek(real, "ctl")))
        .set(Raw.UNSAFE.getInt(ThreadPoolExecutor.class, terminated));
    Raw.UNSAFE.putInt(real, layout.inherited("largestPoolSize").offset, workers);
    Raw.UNSAFE.putLong(real, layout.inherited("completedTaskCount").offset, tasks);
  }
}
