package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.Linearizability;
import dev.heddle.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** How the results of operations are compared, and the errors in setting up a check. */
class SpecificationsIT {
  private static int made;

  private record Entry(Object key, int count) {}

  @SuppressWarnings("EqualsHashCode") // That is the mistake.
  private static final class Unhashed {
    @Override
    public boolean equals(Object other) {
      return other instanceof Unhashed;
    }
  }

  @Test
  void argumentsWithoutEqualsAreKnownAgainInsideOtherValues() {
    verified(
        () ->
            Linearizability.<Queue<Object>>of(ConcurrentLinkedQueue::new)
                .against(ArrayDeque::new)
                .operation("offer", List.of(new Object(), new Object()), Queue::offer)
                .operation(
                    "poll",
                    queue ->
                        new Object[] {
                          Optional.ofNullable(queue.poll()).map(key -> new Entry(key, 1))
                        })
                .check(2, 3));
    fails(
        EXCEPTION,
        () ->
            Linearizability.<Queue<Object>>of(() -> Collections.asLifoQueue(new ArrayDeque<>()))
                .against(ArrayDeque::new)
                .operation("offer", List.of(new Object(), new Object()), Queue::offer)
                .operation("poll", Queue::poll)
                .check(1, 3));
  }

  @Test
  void aLiveViewIsReadAsPartOfItsCall() {
    verified(
        () ->
            Linearizability.<List<Integer>>of(CopyOnWriteArrayList::new)
                .against(ArrayList::new)
                .operation("add", List.of(1, 2), List::add)
                .operation("all", list -> list)
                .check(2, 3));
    // An iterator can miss the first key, and yet see the second.
    fails(
        EXCEPTION,
        () ->
            Linearizability.<Map<Integer, Integer>>of(ConcurrentHashMap::new)
                .operation("put", List.of(1, 2), (map, key) -> map.put(key, 0))
                .operation("keys", Map::keySet)
                .check(2, 3));
  }

  @Test
  void aCollectionWithoutAnOrderKeepsItsDuplicates() {
    verified(
        () ->
            Linearizability.<Map<Integer, Integer>>of(
                    () -> new TreeMap<>(Comparator.reverseOrder()))
                .against(TreeMap::new)
                .operation("put", List.of(1, 2), (map, key) -> map.put(key, key))
                .operation("values", Map::values)
                .check(1, 3));
    // No two keys are equal for this comparator.
    assertThat(
            failure(
                () ->
                    Linearizability.<Set<Integer>>of(
                            () -> new TreeSet<>((one, other) -> one <= other ? -1 : 1))
                        .against(TreeSet::new)
                        .operation(
                            "add",
                            set -> {
                              set.add(1);
                              return set;
                            })
                        .check(1, 2)))
        .contains("add(): [1, 1]", "No two calls overlap");
  }

  @Test
  void whatCannotBeComparedIsRefused() {
    assertThat(failure(() -> counter().operation("get", any -> new Unhashed()).check(1, 1)))
        .contains("equals but no hashCode");
    assertThat(
            failure(
                () ->
                    Linearizability.of(() -> new AtomicInteger(Heddle.choose(2)))
                        .operation("get", AtomicInteger::get)
                        .check(1, 1)))
        .contains("does not repeat", "Heddle.choose");
  }

  @Test
  void exceptionsAreComparedByClassAndErrorsFail() {
    assertThat(
            failure(
                () ->
                    Linearizability.<List<Integer>>of(List::of)
                        .against(ArrayList::new)
                        .operation("remove", list -> list.remove(0))
                        .check(1, 1)))
        .contains(
            "remove(): throws UnsupportedOperationException", "throws IndexOutOfBoundsException");
    assertThat(
            failure(
                () ->
                    counter()
                        .operation(
                            "assert",
                            counter -> {
                              throw new AssertionError("broken invariant");
                            })
                        .check(1, 1)))
        .contains("broken invariant");
  }

  @Test
  void theSpecificationTakesNoStepOfASearch() {
    Linearizability<AtomicInteger> plain =
        counter().operation("add", AtomicInteger::incrementAndGet);
    Linearizability<AtomicInteger> racing =
        plain.against(
            () -> {
              AtomicInteger other = new AtomicInteger();
              Programs.together(other::incrementAndGet, other::incrementAndGet);
              return new AtomicInteger();
            });

    assertThat(verified(() -> racing.check(3, 3)).executions())
        .isEqualTo(verified(() -> plain.check(3, 3)).executions());
  }

  @Test
  void aSpecificationThatDoesNotRepeatIsAnError() {
    AtomicInteger shared = new AtomicInteger();
    assertThat(
            failure(
                () ->
                    counter()
                        .against(() -> shared)
                        .operation("add", AtomicInteger::incrementAndGet)
                        .check(2, 2)))
        .contains(
            "does not repeat: add() as the first call returns 1 in one run, and returns 2 in another");
    assertThat(failure(() -> counter().operation("id", counter -> made++).check(2, 2)))
        .contains("does not repeat");
    assertThat(
            failure(
                () -> counter().operation("roll", counter -> new Random().nextLong()).check(2, 2)))
        .contains("does not repeat");
    assertThat(failure(() -> counter().operation("new", counter -> new Object()).check(2, 2)))
        .contains("does not repeat", "equals");
  }

  @Test
  void aResultThatChangesLaterIsAnError() {
    Scenario live =
        () ->
            Linearizability.of(BitSet::new)
                .operation(
                    "flip",
                    bits -> {
                      bits.flip(0);
                      return bits;
                    })
                .check(1, 2);

    assertThat(failure(live)).contains("java.util.BitSet that was changed afterwards");
  }

  @Test
  void eachMistakeInTheSetUpIsNamed() {
    Linearizability<AtomicInteger> valid = counter().operation("get", AtomicInteger::get);
    assertThat(failure(() -> counter().check(2, 2))).contains("no operations");
    assertThat(failure(() -> valid.oneThread("got").check(2, 2)))
        .contains("\"got\", which is no operation", "[get]");
    assertThat(failure(() -> valid.check(List.of("get"), List.of(), List.of())))
        .contains("no call get.", "[get()]");
    assertThat(
            failure(
                () ->
                    valid
                        .oneThread("get")
                        .check(List.of(), List.of(List.of("get()"), List.of("get()")), List.of())))
        .contains("oneThread");
    assertThat(failure(() -> valid.against(() -> null).check(1, 1)))
        .contains("factory of the specification returned null");
    assertThat(
            failure(
                () ->
                    Linearizability.of(() -> Integer.valueOf("x"))
                        .operation("a", text -> 1)
                        .check(1, 1)))
        .contains("subject could not be made");
    assertThatThrownBy(() -> valid.operation("get", AtomicInteger::get))
        .hasMessageContaining("\"get\" is given twice");
    assertThatThrownBy(() -> valid.operation("add", List.<Integer>of(), AtomicInteger::addAndGet))
        .hasMessageContaining("empty list");
    assertThatThrownBy(() -> valid.check(0, 2)).hasMessageContaining("at least 1 thread");
    assertThatThrownBy(() -> valid.check(2, 2)).hasMessageContaining("@ExploreInterleavings");
  }

  private static Linearizability<AtomicInteger> counter() {
    return Linearizability.of(AtomicInteger::new);
  }

  private static String failure(Scenario program) {
    return fails(EXCEPTION, program).message();
  }
}
