package dev.heddle.internal.primitive.thread;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.primitive.access.Order;
import dev.heddle.internal.primitive.access.VisibleAccesses;
import dev.heddle.internal.refinement.RealCode;
import dev.heddle.internal.refinement.Refinement;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The list of live threads. Only once a program reads it do all starts and ends conflict. */
public final class LiveThreads {
  private static final Refinement LISTED = new Refinement("thread lists");

  private LiveThreads() {}

  /** The managed threads that are alive in a group, and perhaps in those below it. */
  public static List<Thread> members(Strand strand, ThreadGroup group, boolean below) {
    LISTED.insist(strand);
    VisibleAccesses.read(strand, changes(strand), Order.VOLATILE);
    List<Thread> members = new ArrayList<>();
    for (Strand each : Strands.of(strand).started()) {
      RealCode.requireIfPooled(strand, each.self());
      each.identify();
      ThreadGroup own = each.thread().getThreadGroup();
      if (each.cell(Variable.LIFE).modelValue == Threads.ALIVE
          && (below ? group.parentOf(own) : group == own)) {
        members.add(each.thread());
      }
    }
    return members;
  }

  public static List<Thread> all(Strand strand) {
    ThreadGroup root = Objects.requireNonNull(strand.thread().getThreadGroup());
    for (ThreadGroup above = root; above != null; above = RealThreads.parentOf(above)) {
      root = above;
    }
    return members(strand, root, true);
  }

  /** A thread leaves its group when it ends. Its maker needs no step to ask before it starts. */
  public static @Nullable ThreadGroup groupOf(Strand strand, Thread thread) {
    if (thread != strand.thread() && !Threads.isReal(strand, thread)) {
      Cell life = Threads.life(strand, thread);
      if (life.object.maker != strand.id || life.modelValue != Threads.NEW) {
        RealCode.lookAt(strand, thread);
        VisibleAccesses.read(strand, life, Order.VOLATILE);
      }
      if (life.modelValue == Threads.ENDED) {
        return null;
      }
    }
    return thread.getThreadGroup();
  }

  /** Adds a change of the list to the step that the strand is about to take. */
  static void announceChange(Strand strand) {
    if (LISTED.isMade(strand)) {
      strand.op().write(strand.location(changes(strand)));
    }
  }

  static void change(Strand strand) {
    if (LISTED.isMade(strand)) {
      Cell changes = changes(strand);
      changes.modelValue++;
      strand.happensBefore.release(changes);
    }
  }

  private static Cell changes(Strand strand) {
    return Variable.LIFE.of(strand.heap, strand.heap.track(ThreadGroup.class));
  }
}
