package dev.heddle.samples.linearizability;

import dev.heddle.Linearizability;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jctools.maps.NonBlockingHashMap;

/** Structures that are not linearizable, each by the list of its operations alone. */
public enum BuggyStructure {
  /** With JCTools 2.1.1. */
  NON_BLOCKING_HASH_MAP,
  CONCURRENT_LINKED_DEQUE,
  /** The entry shows before the count does, as the class's documentation allows. */
  CONCURRENT_HASH_MAP_SIZE,
  REUSING_STACK,
  UNMARKED_SET;

  private static final List<Integer> VALUES = List.of(1, 2);

  public Linearizability<?> operations() {
    return switch (this) {
      case NON_BLOCKING_HASH_MAP -> map(Linearizability.of(NonBlockingHashMap::new));
      case CONCURRENT_HASH_MAP_SIZE ->
          map(Linearizability.of(ConcurrentHashMap::new)).operation("size", Map::size);
      case CONCURRENT_LINKED_DEQUE ->
          Linearizability.<Deque<Integer>>of(ConcurrentLinkedDeque::new)
              .operation("offerFirst", VALUES, Deque::offerFirst)
              .operation("offerLast", VALUES, Deque::offerLast)
              .operation("pollFirst", Deque::pollFirst)
              .operation("pollLast", Deque::pollLast)
              .operation("peekFirst", Deque::peekFirst)
              .operation("peekLast", Deque::peekLast);
      case REUSING_STACK ->
          Linearizability.of(ReusingStack::new)
              .operation("push", VALUES, ReusingStack::push)
              .operation("pop", ReusingStack::pop);
      case UNMARKED_SET ->
          Linearizability.of(UnmarkedSet::new)
              .operation("add", VALUES, UnmarkedSet::add)
              .operation("remove", VALUES, UnmarkedSet::remove);
    };
  }

  private static Linearizability<Map<Integer, Integer>> map(
      Linearizability<Map<Integer, Integer>> subject) {
    return subject
        .operation(
            "put",
            List.of(List.of(1, 1), List.of(1, 2), List.of(2, 1), List.of(2, 2)),
            (map, entry) -> map.put(entry.get(0), entry.get(1)))
        .operation("get", VALUES, Map::get)
        .operation("remove", VALUES, Map::remove);
  }
}
