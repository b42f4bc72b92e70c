package dev.heddle.internal.suite;

import dev.heddle.internal.access.Initialisers;
import dev.heddle.internal.hook.RegionHooks;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a test inside explorations, and notes what their results do not tell. */
final class Executions {
  private final SuiteTest test;
  private final JvmState jvm = new JvmState();

  /** The JDK's code writes to it, so a rollback undoes that along with the test's own writes. */
  private final Map.Entry<String, Boolean> kept = new AbstractMap.SimpleEntry<>("kept", false);

  private boolean passed;
  private @Nullable Execution latest;

  Executions(SuiteTest test) {
    this.test = test;
  }

  void runPrepared() throws Throwable {
    run(true);
  }

  void runAfresh() throws Throwable {
    run(false);
  }

  /** Whether the test has run to its end without an exception, in any execution. */
  boolean everPassed() {
    return passed;
  }

  /** Whether the heap holds the effects of a passing execution. */
  boolean leftEffects() {
    return kept.getValue();
  }

  /** To be called after each exploration. */
  void tidyUp() {
    if (!leftEffects()) {
      jvm.restore();
    }
  }

  /** Ends the calling execution and its exploration. It does not return. */
  static void stop() {
    Strand strand = Objects.requireNonNull(Strand.enter());
    strand.execution.quit(strand, Ending.gap("The exploration had served its purpose."));
  }

  private void prepare(boolean restoresJvm) {
    int token = RegionHooks.enterRegion(RegionHooks.SEALED);
    try {
      Execution execution = Objects.requireNonNull(Strand.current()).execution;
      if (latest != null && latest != execution) {
        Initialisers.inherit(latest, execution);
      }
      latest = execution;
      if (restoresJvm) {
        jvm.restore();
      }
    } finally {
      RegionHooks.leaveRegion(token);
    }
  }

  private void run(boolean prepared) throws Throwable {
    prepare(!prepared);
    int token = RegionHooks.enterRegion(RegionHooks.OPAQUE);
    try {
      if (prepared) {
        test.runPrepared();
      } else {
        test.runAfresh();
      }
    } finally {
      RegionHooks.leaveRegion(token);
    }
    kept.setValue(true);
    passed = true;
  }
}
