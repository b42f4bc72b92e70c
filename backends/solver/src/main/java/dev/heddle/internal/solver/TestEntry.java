package dev.heddle.internal.solver;

import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.primitive.environment.Entrance;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Variable;
import dev.heddle.internal.solver.lift.Lifter;
import dev.heddle.internal.solver.term.GivenUp;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls that a test consists of. A framework's set-up runs for real, and is not lifted.
 */
final class TestEntry {
  private static final int TRIES = 20;
  private static final Set<String> TEAR_DOWN = Set.of("AfterEach", "After", "AfterMethod");

  private TestEntry() {}

  /** It leaves the heap as the first of them finds it. */
  static List<Lifter.Start> of(Runner runner) {
    TestId test = runner.request.test();
    if (test.kind() == TestId.Kind.CALL) {
      return List.of(new Lifter.Start(Body.class.getMethods()[0], List.of(runner.request.body())));
    }
    Entrance.Call call = runUpToTheTest(runner, test.declaredMethod());
    List<@Nullable Object> arguments = new ArrayList<>(call.arguments());
    List<Lifter.Start> starts =
        new ArrayList<>(List.of(new Lifter.Start(call.method(), arguments)));
    Object instance = call.receiver();
    if (instance != null && !Modifier.isStatic(call.method().getModifiers())) {
      arguments.add(0, instance);
      addTearDown(instance, starts);
    }
    if (test.kind() == TestId.Kind.JUNIT) {
      runner
          .assumptions()
          .add(
              "framework",
              "What the framework, its extensions and enclosing classes do after the test does not fail (a search runs that).");
    }
    return starts;
  }

  private static Entrance.Call runUpToTheTest(Runner runner, String method) {
    runner.entrance().watchFor(method, true);
    Ending ending = Ending.of(Ending.Kind.RETRY);
    for (int i = 0; i < TRIES && ending.isDiscarded(); i++) {
      ending = runner.run(new Script(runner.machine()), null);
    }
    Entrance.Call call = runner.entrance().call();
    runner.entrance().watchFor(method, false);
    if (call == null) {
      throw new GivenUp(
          "The solver did not come to the method "
              + method
              + ", since what runs before it ended as "
              + ending.summary()
              + ". "
              + ending.reason());
    } else if (runner.heap().hasBranched()
        || IntStream.range(0, runner.heap().cellCount())
            .mapToObj(runner.heap()::cellAt)
            .anyMatch(cell -> Variable.LOCK.is(cell) && cell.modelValue != 0)) {
      throw new GivenUp(
          "The solver lifts the test's method, but its set-up starts a thread, takes an input or holds a lock. Move that into the method.");
    }
    return call;
  }

  private static void addTearDown(Object instance, List<Lifter.Start> starts) {
    Set<String> seen = new HashSet<>();
    for (Class<?> type = instance.getClass(); type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        boolean marked =
            Stream.of(method.getAnnotations())
                .map(Annotation::annotationType)
                .map(Class::getSimpleName)
                .anyMatch(TEAR_DOWN::contains);
        if (marked
            && (method.getParameterCount() > 0 || Modifier.isStatic(method.getModifiers()))) {
          throw new GivenUp(
              "The solver cannot lift the tear-down method "
                  + method.getName()
                  + ", which has parameters or is static.");
        } else if (marked && seen.add(method.getName())) {
          starts.add(new Lifter.Start(method, List.of(instance)));
        }
      }
    }
  }
}
