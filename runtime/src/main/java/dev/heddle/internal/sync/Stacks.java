package dev.heddle.internal.sync;

import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Frames;
import dev.heddle.internal.sched.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stacks of managed threads, without what lies below their bodies. */
public final class Stacks {
  private static final StackTraceElement[] NONE = {};
  private static final StackTraceElement[] NOT_BEGUN = {
    new StackTraceElement(Thread.class.getName(), "run", "Thread.java", -1)
  };

  private Stacks() {}

  public static boolean isBottom(String className) {
    return className.equals(ThreadBodies.class.getName());
  }

  /** The frames of reflection go too, since they change once a method has been called often. */
  public static StackTraceElement[] trim(StackTraceElement[] stack) {
    List<StackTraceElement> kept = new ArrayList<>();
    for (StackTraceElement frame : stack) {
      if (isBottom(frame.getClassName())) {
        return kept.toArray(NONE);
      } else if (!frame.getClassName().startsWith("jdk.internal.reflect.")) {
        kept.add(frame);
      }
    }
    return stack;
  }

  /** Of another thread. Reading its state orders this with its blocking and waking. */
  public static StackTraceElement[] of(Strand strand, Thread thread) {
    Execution execution = strand.execution;
    Thread.State state = Threads.state(strand, thread);
    if (state == Thread.State.NEW || state == Thread.State.TERMINATED) {
      return NONE;
    } else if (state == Thread.State.RUNNABLE) {
      execution.assumptions.add(
          "stack",
          "It does not matter where a running thread is when another takes its stack (strategy=SAMPLE tests that).");
    }
    strand.progress += state == Thread.State.RUNNABLE ? 1 : 0;
    Strand other = execution.strands.get(Threads.life(strand, thread).holder);
    StackTraceElement[] stack = trim(execution.stackOf(other));
    int top = 0;
    for (int i = 0; i < stack.length; i++) {
      top = stack[i].getClassName().equals(Execution.class.getName()) ? i : top;
    }
    while (top < stack.length && Frames.isHeddle(stack[top].getClassName())) {
      top++;
    }
    return top < stack.length ? Arrays.copyOfRange(stack, top, stack.length) : NOT_BEGUN.clone();
  }
}
