package dev.heddle.internal.suite.run;

import dev.heddle.internal.explore.deputy.Deputy;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.worker.Message;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A test class's own set-up and tear-down, in a worker. Such methods ask here before they run. If
 * the set-up starts threads it is put off, so that each execution can begin with it and own them.
 */
public final class ClassSetUp {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Call(Method method, @Nullable Object receiver, Object[] arguments) {}

  private static final List<Call> PUT_OFF = new CopyOnWriteArrayList<>();

  private static volatile boolean enabled;
  private static volatile boolean met;

  private ClassSetUp() {}

  /** To be called in a worker, before any test's class is loaded. */
  public static void enable() {
    enabled = true;
  }

  public static boolean isEnabled() {
    return enabled;
  }

  /** For the next class. */
  public static void forget() {
    PUT_OFF.clear();
    met = false;
  }

  public static boolean exists() {
    return met;
  }

  /** Called by a set-up as it starts. Returns whether it is to return at once. */
  public static boolean putsOff(
      Class<?> owner, String name, @Nullable Object receiver, Object[] arguments) {
    met = true;
    if (!isPutOff()) {
      return false;
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
        method.setAccessible(true);
        // Two engines may each run the class.
        PUT_OFF.removeIf(earlier -> earlier.method.equals(method));
        return PUT_OFF.add(new Call(method, receiver, arguments));
      }
    }
    return false;
  }

  /**
   * A tear-down asks this as it starts. After a set-up that was rolled back, it has nothing to
   * undo.
   */
  public static boolean isPutOff() {
    Message.Brief brief = Deputy.launchedFor();
    return Strand.current() == null && brief != null && brief.venue() == Venue.FRESH_WITH_SET_UP;
  }

  /** A test of this class, after whatever was put off for it and for the classes around it. */
  public static Body before(Body test, Class<?> type) {
    Call[] calls =
        PUT_OFF.stream().filter(call -> concerns(call.method, type)).toArray(Call[]::new);
    return calls.length == 0
        ? test
        : () -> {
          run(calls);
          test.run();
        };
  }

  private static boolean concerns(Method setUp, @Nullable Class<?> type) {
    return type != null
        && (setUp.getDeclaringClass().isAssignableFrom(type)
            || (!Modifier.isStatic(type.getModifiers())
                && concerns(setUp, type.getEnclosingClass())));
  }

  private static void run(Call[] calls) throws Throwable {
    Machine machine = Objects.requireNonNull(Strand.current()).scheduler().machine();
    machine.fixOrder(true);
    try {
      for (Call call : calls) {
        call.method.invoke(call.receiver, call.arguments);
      }
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
    // Time passes once its threads have come to rest, as they would have before a test.
    Thread.sleep(1, 0);
    machine.fixOrder(false);
  }
}
