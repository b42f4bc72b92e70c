package dev.heddle.internal.agent;

import dev.heddle.internal.bridge.HookTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Whether the bridge and the policy's dormant classes have their hooks now, and which they are. */
final class Dormancy {
  private final Set<String> classes = new HashSet<>(List.of(HookTable.BRIDGE));
  private boolean asleep;

  /** Takes note of such a class, and returns whether it is to go without hooks for now. */
  synchronized boolean spares(String name) {
    classes.add(name);
    return asleep;
  }

  /**
   * Returns the classes to rewrite for that. They go by name, since one that another thread is
   * still loading is not yet among the JVM's loaded classes.
   */
  List<Class<?>> setAsleep(boolean newAsleep) {
    Object[] names;
    synchronized (this) {
      names = asleep == newAsleep ? new Object[0] : classes.toArray();
      asleep = newAsleep;
    }
    List<Class<?>> changed = new ArrayList<>();
    for (Object name : names) {
      try {
        changed.add(Class.forName(name.toString().replace('/', '.'), false, null));
      } catch (ClassNotFoundException | LinkageError neverDefined) {
        // Nothing can run its code.
      }
    }
    return changed;
  }
}
