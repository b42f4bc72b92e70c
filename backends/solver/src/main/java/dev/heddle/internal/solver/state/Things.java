package dev.heddle.internal.solver.state;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the objects, for all rounds of lifting. */
public final class Things {
  /** The context is a digest of the calls and turns that lead to the allocation. */
  private record Origin(long context, Class<?> type, int length, @Nullable LambdaShape lambda) {}

  private final List<Thing> all = new ArrayList<>();
  private final IdentityHashMap<Object, Thing> real = new IdentityHashMap<>();
  private final Map<Origin, Thing> made = new HashMap<>();
  private @Nullable Class<?> firstInitialised;

  /**
   * The first class outside the JDK whose initialiser was run in order to lift the test, or null.
   */
  public @Nullable Class<?> firstInitialised() {
    return firstInitialised;
  }

  void noteInitialised(Class<?> type) {
    firstInitialised = firstInitialised == null ? type : firstInitialised;
  }

  public Thing get(long id) {
    return all.get((int) id - 1);
  }

  public Thing of(Object object) {
    return real.computeIfAbsent(
        object,
        unknown ->
            add(
                object.getClass(),
                object,
                object.getClass().isArray() ? Array.getLength(object) : 0,
                null));
  }

  Thing made(long context, Class<?> type, int length, @Nullable LambdaShape lambda) {
    return made.computeIfAbsent(
        new Origin(context, type, length, lambda), unknown -> add(type, null, length, lambda));
  }

  private Thing add(
      Class<?> type, @Nullable Object object, int length, @Nullable LambdaShape lambda) {
    all.add(new Thing(all.size() + 1, type, object, length, lambda));
    return all.get(all.size() - 1);
  }
}
