package dev.heddle.internal.suite;

import dev.heddle.internal.schedule.TestId;
import java.util.HashMap;
import java.util.Map;

/** Numbers the tests that a framework runs under one name, since each needs a schedule file. */
public final class Namesakes {
  private static final Map<TestId, Integer> runs = new HashMap<>();

  private Namesakes() {}

  /** The first keeps its name, and the second gets "[run 2]". */
  public static synchronized TestPlace tellApart(TestPlace place) {
    int run = runs.merge(place.id(), 1, Integer::sum);
    String invocation = run == 1 ? place.invocation() : place.invocation() + "[run " + run + "]";
    return new TestPlace(place.classes(), place.method(), place.methodName(), invocation);
  }

  static synchronized void forget() {
    runs.clear();
  }
}
