package dev.heddle.internal.explore.checkpoint;

import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.machine.guide.LooseScript;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.worker.Message;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The executions after which a search started again. They may have initialised classes or filled
 * caches, so a new JVM runs them too, and thereby gets the heap that the saved search began with.
 */
public final class WarmUps {
  private static final int MAX_ACTIONS = 1 << 21;
  private static final int TRIES = 8;

  private final List<Message.WarmUp> runs = new ArrayList<>();
  private int size;

  /** The refinements are those that the execution began with. */
  public void add(List<String> refinements, long[] actions) {
    if (size + actions.length <= MAX_ACTIONS) {
      runs.add(new Message.WarmUp(refinements, actions));
      size += actions.length;
    }
  }

  public List<Message.WarmUp> runs() {
    return List.copyOf(runs);
  }

  public static void repeat(List<Message.WarmUp> runs, Runner runner) {
    List<String> known = runner.refinements().keys();
    for (Message.WarmUp run : runs) {
      runner.refinements().restore(run.refinements());
      // An initialiser ends its execution, and this JVM may meet others on the way.
      for (int i = 0; i < TRIES && !runner.isOutOfTime(); i++) {
        List<String> before = runner.refinements().keys();
        Ending ending = runner.run(new LooseScript(runner.machine(), run.actions()), null);
        runner.races().forget();
        boolean refined = !runner.refinements().keys().equals(before);
        if (!ending.isDiscarded() || (refined && ending.kind() == Ending.Kind.RESTART)) {
          break;
        }
      }
    }
    runner.refinements().restore(known);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(runs.size());
    for (Message.WarmUp run : runs) {
      CheckpointCodec.writeTexts(run.refinements(), out);
      out.writeInt(run.actions().length);
      for (long action : run.actions()) {
        out.writeLong(action);
      }
    }
  }

  void read(DataInput in) throws IOException {
    for (int count = in.readInt(); count > 0; count--) {
      List<String> refinements = CheckpointCodec.readTexts(in);
      long[] actions = new long[in.readInt()];
      for (int i = 0; i < actions.length; i++) {
        actions[i] = in.readLong();
      }
      add(refinements, actions);
    }
  }
}
