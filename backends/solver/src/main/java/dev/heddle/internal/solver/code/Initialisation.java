package dev.heddle.internal.solver.code;

import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.term.GivenUp;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Runs a class's initialiser for real, on a thread of its own in case it never ends. */
public final class Initialisation {
  private static final int POLL_MILLIS = 50;

  private Initialisation() {}

  /** Returns whether it had not been run. */
  public static boolean ensure(Class<?> type, BooleanSupplier outOfTime) {
    if (!Raw.needsInitialising(type)) {
      return false;
    }
    FutureTask<Class<?>> task =
        new FutureTask<>(() -> Class.forName(type.getName(), true, type.getClassLoader()));
    Thread thread = new Thread(task, "heddle-initialiser");
    thread.setDaemon(true);
    thread.start();
    while (!outOfTime.getAsBoolean()) {
      try {
        task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return true;
      } catch (ExecutionException | InterruptedException e) {
        throw new Refusal(
            "the initialiser of " + type.getName() + ", which failed with " + e.getCause() + ",");
      } catch (TimeoutException e) {
        // It may still end in time.
      }
    }
    throw new GivenUp("The solver reached timeLimit in the initialiser of " + type.getName() + ".");
  }
}
