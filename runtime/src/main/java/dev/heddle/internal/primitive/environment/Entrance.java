package dev.heddle.internal.primitive.environment;

import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.History;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a framework calls the test's method by reflection, for a solver that lifts the test from
 * there.
 */
public final class Entrance implements State {
  public static final Feature<Entrance> KEY = Feature.of(Entrance.class);

  /** The receiver is null if the method is static. */
  @History
  public record Call(Method method, @Nullable Object receiver, List<@Nullable Object> arguments) {}

  private final String testClass;
  @Lasting private @Nullable String wanted;
  @Lasting private boolean stops;
  private @Nullable Call call;

  public Entrance(String testClass) {
    this.testClass = testClass;
  }

  /**
   * Has executions note the first call of the test's method of this name, and perhaps end there.
   */
  public void watchFor(String method, boolean endsThere) {
    wanted = method;
    stops = endsThere;
  }

  /** Whether the execution has come to the test, or nobody waits for that. */
  public boolean isPassed() {
    return wanted == null || call != null;
  }

  public @Nullable Call call() {
    return call;
  }

  /** For a strand in any mode. */
  public static void invoking(
      Strand strand, Method method, @Nullable Object receiver, Object @Nullable [] arguments) {
    Entrance entrance = strand.shared(KEY);
    if (!entrance.isPassed() && strand.mode() <= Strand.OPAQUE) {
      int mode = strand.setMode(Strand.SEALED);
      entrance.note(strand, method, receiver, arguments);
      strand.setMode(mode);
    }
  }

  @Override
  public void reset() {
    call = null;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(call);
  }

  private void note(
      Strand strand, Method method, @Nullable Object receiver, Object @Nullable [] arguments) {
    Class<?> owner = receiver != null ? receiver.getClass() : method.getDeclaringClass();
    if (method.getName().equals(wanted) && owner.getName().equals(testClass)) {
      call =
          new Call(
              method, receiver, arguments == null ? List.of() : Arrays.asList(arguments.clone()));
      if (stops) {
        strand.quit(Ending.of(Ending.Kind.ABANDONED));
      }
    }
  }
}
