package dev.heddle.programs;

import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Linearizability;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.scheduler.step.CallFamily;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Proves that the calls which merging takes as one step, and assumes nothing of, are linearizable.
 * A check takes their real steps. -Dthreads and -Doperations make its scenarios larger.
 */
class IndivisibleTableIT {
  private static final int THREADS = Integer.getInteger("threads", 2);
  private static final int OPERATIONS = Integer.getInteger("operations", 3);

  /** Operations by the name of their method, and after a space whatever tells overloads apart. */
  private static final class Table<T> {
    private final Callable<T> subject;
    private final Map<String, Linearizability.Call<T>> calls = new LinkedHashMap<>();

    Table(Callable<T> subject) {
      this.subject = subject;
    }

    Table<T> with(String name, Linearizability.Call<T> call) {
      calls.put(name, call);
      return this;
    }

    Linearizability<T> check() {
      Linearizability<T> check = Linearizability.of(subject);
      for (Map.Entry<String, Linearizability.Call<T>> call : calls.entrySet()) {
        check = check.operation(call.getKey(), call.getValue());
      }
      return check;
    }

    boolean has(Method method) {
      return calls.keySet().stream()
          .anyMatch(name -> name.split(" ", 2)[0].equals(method.getName()));
    }
  }

  private static final class OpenTask extends FutureTask<Integer> {
    OpenTask() {
      super(() -> 1);
    }

    Object complete(boolean normally) {
      if (normally) {
        set(2);
      } else {
        setException(new IllegalStateException());
      }
      return null;
    }

    Object runOnce(boolean reset) {
      if (reset) {
        runAndReset();
      } else {
        run();
      }
      return null;
    }
  }

  private static final Map<Class<?>, Table<?>> TABLES =
      Map.of(
          ConcurrentHashMap.class, map(IndivisibleTableIT::usedMap),
          ArrayBlockingQueue.class, blocking(() -> new ArrayBlockingQueue<>(2)),
          LinkedBlockingQueue.class, blocking(() -> new LinkedBlockingQueue<>(2)),
          ConcurrentLinkedQueue.class,
              IndivisibleTableIT.<Queue<Integer>>queue(ConcurrentLinkedQueue::new)
                  .with("isEmpty", Queue::isEmpty),
          FutureTask.class, future());

  @Test
  void everyMethodThatThePolicyTakesForLinearizableIsAnOperation() throws ClassNotFoundException {
    List<Rule> rules =
        Policy.load().rules().stream()
            .filter(rule -> rule.kind() == Rule.Kind.INDIVISIBLE && !rule.hook().equals("NONE"))
            .filter(rule -> CallFamily.valueOf(rule.hook()).assumedOf.isEmpty())
            .toList();
    assertThat(rules).hasSizeGreaterThan(20);
    for (Rule rule : rules) {
      Class<?> type = Class.forName(rule.owner().replace('/', '.'));
      assertThat(TABLES).containsKey(type);
      assertThat(type.getDeclaredMethods())
          .filteredOn(method -> method.getName().matches(rule.name().replace("*", ".*")))
          .isNotEmpty()
          .allMatch(TABLES.get(type)::has);
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        ConcurrentHashMap.class,
        ArrayBlockingQueue.class,
        LinkedBlockingQueue.class,
        ConcurrentLinkedQueue.class
      })
  void theCallsAreLinearizable(Class<?> type) {
    prove(TABLES.get(type).check(), OPERATIONS);
  }

  /** The race to make the table multiplies the executions, so these scenarios are shorter. */
  @Test
  void soAreThoseOfAMapThatHasNoTableYet() {
    prove(map(ConcurrentHashMap::new).check(), OPERATIONS - 1);
  }

  /**
   * A run is two indivisible calls, before its task and after it, so a second run can come between.
   */
  @Test
  void soAreThoseOfAFutureThatOneThreadRuns() {
    prove(TABLES.get(FutureTask.class).check().oneThread("run", "runAndReset"), OPERATIONS);
  }

  private static void prove(Linearizability<?> check, int operations) {
    Exploration proof = verified(() -> check.check(THREADS, operations));
    System.out.println(proof);
    assertThat(proof.executions()).isGreaterThan(1_000);
  }

  private static Map<Integer, Integer> usedMap() {
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    map.put(2, 2);
    return map;
  }

  /** The keys 1 and 17 share a bin. */
  private static Table<Map<Integer, Integer>> map(Callable<Map<Integer, Integer>> subject) {
    return new Table<>(subject)
        .with("get", map -> map.get(1))
        .with("getOrDefault", map -> map.getOrDefault(17, 0))
        .with("containsKey", map -> map.containsKey(1))
        .with("put", map -> map.put(1, 1))
        .with("putIfAbsent", map -> map.putIfAbsent(17, 2))
        .with("remove", map -> map.remove(1))
        .with("remove if equal", map -> map.remove(1, 1))
        .with("replace", map -> map.replace(1, 3))
        .with("replace if equal", map -> map.replace(1, 1, 4))
        .with("merge", map -> map.merge(1, 1, Integer::sum))
        .with("compute", map -> map.compute(1, (key, old) -> old == null ? 5 : null))
        .with("computeIfAbsent", map -> map.computeIfAbsent(1, key -> 6))
        .with("computeIfPresent", map -> map.computeIfPresent(1, (key, old) -> old + 1));
  }

  private static <Q extends Queue<Integer>> Table<Q> queue(Callable<Q> subject) {
    return new Table<>(subject)
        .with("offer", queue -> queue.offer(1))
        .with("offer another", queue -> queue.offer(2))
        .with("poll", Queue::poll)
        .with("peek", Queue::peek);
  }

  private static Table<BlockingQueue<Integer>> blocking(Callable<BlockingQueue<Integer>> subject) {
    return queue(subject)
        .with("offer timed", queue -> queue.offer(3, 1, SECONDS))
        .with("poll timed", queue -> queue.poll(1, SECONDS))
        .with(
            "put",
            queue -> {
              queue.put(4);
              return null;
            })
        .with("take", BlockingQueue::take)
        .with("size", Queue::size)
        .with("remainingCapacity", BlockingQueue::remainingCapacity);
  }

  private static Table<OpenTask> future() {
    return new Table<>(OpenTask::new)
        .with("run", task -> task.runOnce(false))
        .with("runAndReset", task -> task.runOnce(true))
        .with("set", task -> task.complete(true))
        .with("setException", task -> task.complete(false))
        .with("get", FutureTask::get)
        .with("get timed", task -> task.get(1, SECONDS))
        .with("isDone", FutureTask::isDone)
        .with("isCancelled", FutureTask::isCancelled);
  }
}
