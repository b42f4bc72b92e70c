package dev.heddle.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One failing execution, as a schedule file holds it.
 *
 * @param jdk the feature version of the JDK that recorded it
 * @param options the options that shape an execution, by name, in their text form
 * @param watched the search's refinements; a replay needs the same
 * @param threads each thread's name, by its path in the spawn tree, in order of starting
 * @param failureKind the name of a {@code Failure.Kind}
 * @param failureMessage the exception, or who waits for what; may span lines
 * @param classPath where the command line finds the test
 */
public record Schedule(
    TestId test,
    int jdk,
    Map<String, String> options,
    List<String> watched,
    Map<String, String> threads,
    List<Step> steps,
    String failureKind,
    String failureMessage,
    List<String> classPath) {

  /** A schedule recorded in this JVM. */
  public Schedule(
      TestId test,
      int jdk,
      Map<String, String> options,
      List<String> watched,
      Map<String, String> threads,
      List<Step> steps,
      String failureKind,
      String failureMessage) {
    this(
        test,
        jdk,
        options,
        watched,
        threads,
        steps,
        failureKind,
        failureMessage,
        ClassPath.neededBy(test));
  }

  /** With a note on some of its steps, by their numbers. */
  public Schedule marked(Map<Integer, String> notes) {
    List<Step> marked = new ArrayList<>(steps);
    notes.forEach(
        (number, note) -> {
          if (number >= 1 && number <= steps.size()) {
            marked.set(number - 1, steps.get(number - 1).marked(note));
          }
        });
    return new Schedule(
        test, jdk, options, watched, threads, marked, failureKind, failureMessage, classPath);
  }
}
