package dev.heddle.internal.primitive.thread;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.primitive.access.Accesses;
import dev.heddle.internal.primitive.opaque.Footprint;
import dev.heddle.internal.refinement.RealCode;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.scheduler.step.Variable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What strands run: the scenario, or a thread's {@code run} and then its exception handler. */
public final class ThreadBodies {
  public static final FieldInfo DEFAULT_HANDLER =
      Objects.requireNonNull(Layout.of(Thread.class).declared("defaultUncaughtExceptionHandler"));

  /** The body of every thread that the program starts. */
  public static final Runnable STARTED = ThreadBodies::runStarted;

  private ThreadBodies() {}

  /** The scenario's thread starts each execution with the caller's thread-local values. */
  public static Runnable scenario(Body body, List<RealThreads.Binding> locals) {
    return () -> {
      Strand strand = Objects.requireNonNull(Strand.current());
      strand.cell(Variable.LIFE).modelValue = Threads.ALIVE;
      strand.cell(Variable.LIFE).holder = strand.id;
      for (int i = 0; i < locals.size(); i++) {
        locals.get(i).variable().set(locals.get(i).value());
      }
      finish(strand, attempt(strand, body));
    };
  }

  @SuppressWarnings("DoNotCall") // The strand stands in for the thread.
  private static void runStarted() {
    Strand strand = Objects.requireNonNull(Strand.current());
    Thread thread = strand.thread();
    if (!strand.self().isFresh()) {
      RealThreads.clearLocals(thread);
    }
    Throwable thrown = attempt(strand, thread::run);
    Thread.UncaughtExceptionHandler handler = thrown == null ? null : handlerOf(strand);
    if (handler != null) {
      RealCode.requireIfPooled(strand, strand.self());
    }
    finish(
        strand,
        handler == null
            ? thrown
            : attempt(strand, () -> handler.uncaughtException(thread, thrown)));
  }

  private static @Nullable Throwable attempt(Strand strand, Body body) {
    Throwable thrown = null;
    strand.setMode(Strand.EXPLORED);
    try {
      body.run();
    } catch (Throwable e) {
      thrown = e;
    }
    strand.setMode(Strand.SEALED);
    strand.unwindIfOver();
    return thrown;
  }

  private static void finish(Strand strand, @Nullable Throwable thrown) {
    if (thrown != null) {
      strand.quit(new Ending(Ending.Kind.EXCEPTION, strand.thread().getName(), thrown));
    }
    Threads.end(strand);
  }

  /** The groups that the scenario itself runs in belong to the build tool, and do not count. */
  private static Thread.@Nullable UncaughtExceptionHandler handlerOf(Strand strand) {
    strand.identify();
    Footprint.ofState(strand, strand.thread(), false);
    Thread.UncaughtExceptionHandler own = strand.thread().getUncaughtExceptionHandler();
    if (!(own instanceof ThreadGroup first)) {
      return own;
    }
    ThreadGroup outer = Strands.of(strand).main().thread().getThreadGroup();
    for (ThreadGroup group = first; group != null && !group.parentOf(outer); ) {
      if (handlesExceptions(group.getClass())) {
        return group;
      }
      group = RealThreads.parentOf(group);
    }
    Accesses.field(strand, Thread.class, DEFAULT_HANDLER, false, Accesses.INDIRECT);
    Thread.UncaughtExceptionHandler fallback = Thread.getDefaultUncaughtExceptionHandler();
    return fallback == null || Frames.isJdk(fallback.getClass()) ? null : fallback;
  }

  private static boolean handlesExceptions(Class<?> group) {
    try {
      Class<?> declarer =
          group.getMethod("uncaughtException", Thread.class, Throwable.class).getDeclaringClass();
      return declarer != ThreadGroup.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
