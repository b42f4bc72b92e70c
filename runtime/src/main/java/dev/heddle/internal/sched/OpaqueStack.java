package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.search.Ints;
import dev.heddle.internal.search.Pool;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls from explored into opaque code that a thread is making. */
public final class OpaqueStack {
  /** One call that has not returned. */
  public static final class Call {
    /** The objects whose insides it uses, and whether it counts as changing them. */
    public final List<Tracked> states = new ArrayList<>();

    public boolean writes;

    /** The file that it names last. */
    public @Nullable Tracked file;

    /** What it is taken only to read. */
    public final List<Untouched> untouched = new ArrayList<>();

    /** The thread's steps when that was last accounted for. */
    public int steps;
  }

  /** An object that a call is taken only to read, and the lesson to learn if it does more. */
  public static final class Untouched {
    public final Object object;
    public final String lesson;
    public long digest;

    public Untouched(Object object, String lesson) {
      this.object = object;
      this.lesson = lesson;
    }
  }

  private final Pool<Call> calls = new Pool<>(Call::new);

  /** The visible locations that the call which is about to start will write, or ~read. */
  public final Ints locations = new Ints();

  /** Whether the opaque code that is running hands the test's objects back to the hooks. */
  public boolean watchful;

  private @Nullable Object[] arguments = new Object[8];
  private int count;

  /** For each monitor that opaque code holds, the innermost lowest: 1 if it is the model's. */
  private long monitors;

  /** Runs none of the JDK's code. */
  public void give(Object argument) {
    if (count == arguments.length) {
      @Nullable Object[] longer = new Object[2 * count];
      System.arraycopy(arguments, 0, longer, 0, count);
      arguments = longer;
    }
    arguments[count++] = argument;
  }

  /** Takes the last argument that was given, or null if none is left. */
  public @Nullable Object take() {
    if (count == 0) {
      return null;
    }
    Object argument = arguments[--count];
    arguments[count] = null;
    return argument;
  }

  public Call push() {
    Call call = calls.add();
    call.states.clear();
    call.untouched.clear();
    call.file = null;
    return call;
  }

  public @Nullable Call top() {
    return calls.size() == 0 ? null : calls.get(calls.size() - 1);
  }

  public Call pop() {
    calls.truncate(calls.size() - 1);
    return calls.get(calls.size());
  }

  public void enterMonitor(boolean modelled) {
    monitors = monitors << 1 | (modelled ? 1 : 0);
  }

  /** Returns whether it was the model's. */
  public boolean leaveMonitor() {
    boolean modelled = (monitors & 1) != 0;
    monitors >>>= 1;
    return modelled;
  }

  void reset() {
    calls.clear();
    locations.clear();
    watchful = false;
    monitors = count = 0;
  }
}
