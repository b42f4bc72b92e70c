package dev.heddle.internal.spark.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This executor's worker JVMs between tasks. It serves one relay, so they have one command. */
final class IdleJvms {
  private static final List<WarmJvm> IDLE = new ArrayList<>();

  private IdleJvms() {}

  /** The one that suits a chore best, or null. */
  static synchronized @Nullable WarmJvm take(Chore chore) {
    IDLE.removeIf(WarmJvm::isLost);
    WarmJvm best = IDLE.stream().min(Comparator.comparingInt(jvm -> cost(jvm, chore))).orElse(null);
    IDLE.remove(best);
    return best;
  }

  static synchronized void giveBack(WarmJvm jvm) {
    IDLE.add(jvm);
  }

  /** It costs most to take a JVM from the part that it is in the middle of. */
  private static int cost(WarmJvm jvm, Chore chore) {
    if (jvm.edition != chore.edition()) {
      return 2;
    } else if (jvm.run.isEmpty()) {
      return 1;
    }
    return jvm.run.equals(chore.follows()) ? 0 : 3;
  }
}
