package dev.heddle.internal.sync;

import dev.heddle.internal.access.Outsiders;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Strand;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;

/** The outside threads that wait on monitors, as they were when an exploration first asked. */
public final class RealWaiters {
  /** Whether this JVM can say what its threads hold and wait on. */
  static final boolean CAN_ASK = ModuleLayer.boot().findModule("java.management").isPresent();

  private final Map<Integer, String> byIdentityHash = new HashMap<>();

  private RealWaiters() {
    if (!CAN_ASK) {
      return;
    }
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
      if (thread != null && thread.getLockInfo() != null) {
        byIdentityHash.put(thread.getLockInfo().getIdentityHashCode(), thread.getThreadName());
      }
    }
  }

  /** Gives up if a notification here would be meant for an outside thread. */
  public static void requireNone(Strand strand, Tracked monitor) {
    if (monitor.isFresh()) {
      return;
    }
    RealWaiters waiters =
        (RealWaiters)
            strand.execution.substitutes.computeIfAbsent("waiters", key -> new RealWaiters());
    String name = waiters.byIdentityHash.get(System.identityHashCode(monitor.reference()));
    if (name != null) {
      Outsiders.met(strand, name, "waits on a monitor that the test notifies");
    }
  }
}
