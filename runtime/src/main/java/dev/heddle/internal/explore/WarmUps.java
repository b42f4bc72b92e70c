package dev.heddle.internal.explore;

import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.search.LooseScript;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The executions after which a search started again. They may have initialised classes or filled
 * caches, so a new JVM runs them too, and thereby gets the heap that the saved search began with.
 */
final class WarmUps {
  private static final int MAX_ACTIONS = 1 << 21;
  private static final int TRIES = 8;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Run(List<String> lessons, long[] actions) {}

  private final List<Run> runs = new ArrayList<>();
  private int size;

  /** The lessons are those that the execution began with. */
  void add(List<String> lessons, long[] actions) {
    if (size + actions.length <= MAX_ACTIONS) {
      runs.add(new Run(lessons, actions));
      size += actions.length;
    }
  }

  void repeat(Runner runner) {
    Execution execution = runner.execution;
    List<String> known = execution.learning.lessons.keys();
    for (Run run : runs) {
      execution.learning.restore(run.lessons);
      // An initialiser ends its execution, and this JVM may meet others on the way.
      for (int i = 0; i < TRIES && !execution.outOfTime; i++) {
        List<String> before = execution.learning.lessons.keys();
        Ending ending = runner.run(new LooseScript(execution.machine, run.actions), null);
        execution.races.forget();
        boolean learned = !execution.learning.lessons.keys().equals(before);
        if (!ending.taughtSomething() || (learned && ending.kind() == Ending.Kind.RESTART)) {
          break;
        }
      }
    }
    execution.learning.restore(known);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(runs.size());
    for (Run run : runs) {
      CheckpointCodec.writeTexts(run.lessons, out);
      out.writeInt(run.actions.length);
      for (long action : run.actions) {
        out.writeLong(action);
      }
    }
  }

  void read(DataInput in) throws IOException {
    for (int count = in.readInt(); count > 0; count--) {
      List<String> lessons = CheckpointCodec.readTexts(in);
      long[] actions = new long[in.readInt()];
      for (int i = 0; i < actions.length; i++) {
        actions[i] = in.readLong();
      }
      add(lessons, actions);
    }
  }
}
