package dev.heddle;

import dev.heddle.internal.hook.environment.ScenarioCalls;
import dev.heddle.internal.linearizability.Checker;
import dev.heddle.internal.linearizability.Structure;
import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.linearizability.scenario.Operation;
import dev.heddle.internal.linearizability.scenario.Plan;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a structure behaves as if each of its operations took effect at one moment during the
 * call. Name the operations, and call {@link #check(int, int)} in an explored test or a scenario:
 *
 * <pre>{@code
 * Linearizability.<Queue<Integer>>of(ConcurrentLinkedQueue::new)
 *     .against(ArrayDeque::new)
 *     .operation("offer", List.of(1, 2), Queue::offer)
 *     .operation("poll", Queue::poll)
 *     .check(2, 4);
 * }</pre>
 *
 * <p>Results are compared with {@code equals}, arrays and collections by their contents, and
 * exceptions by their class. An {@link Error}, such as a failed assertion, fails the test.
 * Instances are immutable, and no method takes null.
 *
 * @param <T> the type that the subject and its specification have in common
 */
public final class Linearizability<T> {
  /**
   * An operation without an argument.
   *
   * @param <T> the structure's type
   */
  @FunctionalInterface
  public interface Call<T> {
    /** Runs it, and returns its result, or null if it has none. */
    @Nullable Object call(T structure) throws Exception;
  }

  /**
   * An operation with one argument.
   *
   * @param <T> the structure's type
   * @param <A> the argument's type
   */
  @FunctionalInterface
  public interface CallWith<T, A extends @Nullable Object> {
    /** Runs it, and returns its result, or null if it has none. */
    @Nullable Object call(T structure, A argument) throws Exception;
  }

  private final Structure structure;

  private Linearizability(Callable<?> subject, Callable<?> specification, Menu menu) {
    this.structure = new Structure(subject, specification, menu);
  }

  /** Starts with the way to make the structure under test, which must give a new one each time. */
  public static <T> Linearizability<T> of(Callable<? extends T> subject) {
    return new Linearizability<>(Objects.requireNonNull(subject, "subject"), subject, Menu.EMPTY);
  }

  /**
   * Sets the structure whose sequential results are the right ones. It need not be thread-safe. By
   * default it is the subject itself.
   */
  public Linearizability<T> against(Callable<? extends T> specification) {
    return new Linearizability<>(
        structure.subject(),
        Objects.requireNonNull(specification, "specification"),
        structure.menu());
  }

  /**
   * Adds an operation without an argument.
   *
   * @throws IllegalArgumentException if the name is blank or taken
   */
  @SuppressWarnings("unchecked") // Both factories make a T.
  public Linearizability<T> operation(String name, Call<T> call) {
    Objects.requireNonNull(call, "call");
    return with(name, null, (target, none) -> call.call((T) target));
  }

  /**
   * Adds an operation, which is called with each of the arguments.
   *
   * @throws IllegalArgumentException if the name is blank or taken, or there is no argument
   */
  @SuppressWarnings({
    "unchecked",
    "NullAway"
  }) // Both factories make a T, and each argument is an A.
  public <A extends @Nullable Object> Linearizability<T> operation(
      String name, List<A> arguments, CallWith<T, A> call) {
    Objects.requireNonNull(call, "call");
    Object[] each = Objects.requireNonNull(arguments, "arguments").toArray();
    return with(name, each, (target, argument) -> call.call((T) target, (A) argument));
  }

  /**
   * Says that these operations never run in two threads at once, as those of a queue's only
   * consumer. Each call of this method makes a group of its own.
   *
   * @throws IllegalArgumentException if there is no name
   */
  public Linearizability<T> oneThread(String... names) {
    return with(structure.menu().withGroup(Objects.requireNonNull(names, "names")));
  }

  /**
   * Checks every scenario of at most so many threads and so many calls in all, the smallest first.
   * Any first calls may run before the threads start, and any last ones after they are joined. Each
   * execution of the test runs one scenario.
   *
   * @throws AssertionError if no sequential order of the calls gives their results
   * @throws IllegalArgumentException if a number is below 1, there are over 60 calls, or {@link
   *     #oneThread} was given an unknown name
   * @throws IllegalStateException if the caller is not being explored, there is no operation, or
   *     the specification does not repeat its results
   */
  public void check(int threads, int operations) {
    if (threads < 1 || operations < 1 || operations > Plan.MOST_CALLS) {
      throw new IllegalArgumentException(
          "check needs at least 1 thread, and 1 to "
              + Plan.MOST_CALLS
              + " operations, not "
              + threads
              + " and "
              + operations
              + ".");
    }
    requireExploration();
    Checker.checkAll(structure, threads, operations);
  }

  /**
   * Checks one scenario, in all its interleavings. A failure's report has this call for its own. A
   * call is written as the report has it, such as {@code "offer(1)"} or {@code "poll()"}.
   *
   * @throws AssertionError if no sequential order of the calls gives their results
   * @throws IllegalArgumentException if there is no such call, or {@link #oneThread} forbids the
   *     scenario
   * @throws IllegalStateException as for {@link #check(int, int)}
   */
  public void check(List<String> before, List<List<String>> threads, List<String> after) {
    Objects.requireNonNull(before, "before");
    Objects.requireNonNull(threads, "threads");
    Objects.requireNonNull(after, "after");
    requireExploration();
    Checker.checkOne(structure, before, threads, after);
  }

  private Linearizability<T> with(
      String name, @Nullable Object @Nullable [] arguments, Operation.Code code) {
    return with(
        structure
            .menu()
            .with(new Operation(Objects.requireNonNull(name, "name"), arguments, code)));
  }

  private Linearizability<T> with(Menu menu) {
    return new Linearizability<>(structure.subject(), structure.specification(), menu);
  }

  private void requireExploration() {
    if (!ScenarioCalls.isExplored()) {
      structure.menu().validate();
      throw new IllegalStateException(
          "check works only in code that is being explored. Put @ExploreInterleavings on the test, or call it inside Heddle.explore.");
    }
  }
}
