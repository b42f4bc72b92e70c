package dev.heddle.internal.explore;

import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.search.Dependencies;
import dev.heddle.internal.search.Script;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a program that was still warming up from one that does not repeat. */
final class Repeatability {
  private static final int TRIES = 24;
  private static final int WARM_UPS = 4;

  private final Runner runner;
  private int divergences;

  Repeatability(Runner runner) {
    this.runner = runner;
  }

  /**
   * Runs the actions of an execution that strayed, many times.
   *
   * @return the first step that differs, or null if the program now repeats
   */
  @Nullable String difference(long[] actions) {
    List<Step> first = null;
    long digest = 0;
    for (int i = 0; i < TRIES && !runner.execution.outOfTime; i++) {
      Recorder recorder = runner.newRecorder();
      Ending ending = runner.run(new Script(runner.execution.machine, actions), recorder);
      runner.execution.races.forget();
      if (ending.taughtSomething() || ending.kind() == Ending.Kind.OUT_OF_TIME) {
        return null;
      }
      if (first == null) {
        first = recorder.steps(new Dependencies(runner.execution.machine));
        digest = runner.execution.machine.trace().digest();
      } else if (runner.execution.machine.trace().digest() != digest) {
        List<Step> steps = recorder.steps(new Dependencies(runner.execution.machine));
        return describe(first, steps, actions.length);
      }
    }
    return ++divergences <= WARM_UPS || first == null
        ? null
        : describe(first, first, actions.length);
  }

  private static String describe(List<Step> one, List<Step> other, int strayedAt) {
    int place = 0;
    while (place < Math.min(one.size(), other.size()) && alike(one.get(place), other.get(place))) {
      place++;
    }
    boolean sameText = place == one.size() && place == other.size();
    place = sameText ? Math.max(0, Math.min(strayedAt, place) - 1) : place;
    return "The test does not repeat, so it was only sampled. Under one schedule, step "
        + (place + 1)
        + " was "
        + Texts.step(one, place)
        + (sameText ? " and then touched another object" : " and then " + Texts.step(other, place))
        + ". Does it depend on a file, a socket or native code?";
  }

  private static boolean alike(Step one, Step other) {
    return one.thread().equals(other.thread())
        && one.action().equals(other.action())
        && one.target().equals(other.target())
        && one.at().equals(other.at());
  }
}
