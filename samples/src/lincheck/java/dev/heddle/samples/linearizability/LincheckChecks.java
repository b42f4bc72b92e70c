package dev.heddle.samples.linearizability;

import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jctools.maps.NonBlockingHashMap;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jspecify.annotations.Nullable;

/** As {@link HeddleChecks}, on Lincheck's model checker with its default options. */
public final class LincheckChecks {
  private LincheckChecks() {}

  public static void main(String[] args) {
    // The enum itself needs Heddle, which this JVM does not have.
    Class<?> test =
        switch (args[0]) {
          case "NON_BLOCKING_HASH_MAP" -> NonBlockingMapCalls.class;
          case "CONCURRENT_LINKED_DEQUE" -> DequeCalls.class;
          case "CONCURRENT_HASH_MAP_SIZE" -> SizedMapCalls.class;
          case "REUSING_STACK" -> StackCalls.class;
          case "UNMARKED_SET" -> SetCalls.class;
          default -> throw new IllegalArgumentException("No structure is called " + args[0]);
        };
    TimeToFailure.repeat(
        Integer.parseInt(args[1]),
        round -> {
          try {
            new ModelCheckingOptions().check(test);
          } catch (LincheckAssertionError failure) {
            return failure.toString();
          }
          throw new AssertionError("Lincheck did not report the bug");
        });
    System.exit(0);
  }

  /** The operations of JCTools' map. */
  @Param(name = "value", gen = IntGen.class, conf = "1:2")
  public static final class NonBlockingMapCalls {
    private final Map<Integer, Integer> subject = new NonBlockingHashMap<>();

    @Operation
    public @Nullable Integer put(@Param(name = "value") int key, @Param(name = "value") int value) {
      return subject.put(key, value);
    }

    @Operation
    public @Nullable Integer get(@Param(name = "value") int key) {
      return subject.get(key);
    }

    @Operation
    public @Nullable Integer remove(@Param(name = "value") int key) {
      return subject.remove(key);
    }
  }

  /** The operations of the JDK's map. */
  @Param(name = "value", gen = IntGen.class, conf = "1:2")
  public static final class SizedMapCalls {
    private final Map<Integer, Integer> subject = new ConcurrentHashMap<>();

    @Operation
    public @Nullable Integer put(@Param(name = "value") int key, @Param(name = "value") int value) {
      return subject.put(key, value);
    }

    @Operation
    public @Nullable Integer get(@Param(name = "value") int key) {
      return subject.get(key);
    }

    @Operation
    public @Nullable Integer remove(@Param(name = "value") int key) {
      return subject.remove(key);
    }

    @Operation
    public int size() {
      return subject.size();
    }
  }

  /** The operations of the deque. */
  @Param(name = "value", gen = IntGen.class, conf = "1:2")
  public static final class DequeCalls {
    private final Deque<Integer> subject = new ConcurrentLinkedDeque<>();

    @Operation
    public boolean offerFirst(@Param(name = "value") int value) {
      return subject.offerFirst(value);
    }

    @Operation
    public boolean offerLast(@Param(name = "value") int value) {
      return subject.offerLast(value);
    }

    @Operation
    public @Nullable Integer pollFirst() {
      return subject.pollFirst();
    }

    @Operation
    public @Nullable Integer pollLast() {
      return subject.pollLast();
    }

    @Operation
    public @Nullable Integer peekFirst() {
      return subject.peekFirst();
    }

    @Operation
    public @Nullable Integer peekLast() {
      return subject.peekLast();
    }
  }

  /** The operations of the stack. */
  @Param(name = "value", gen = IntGen.class, conf = "1:2")
  public static final class StackCalls {
    private final ReusingStack subject = new ReusingStack();

    @Operation
    public boolean push(@Param(name = "value") int value) {
      return subject.push(value);
    }

    @Operation
    public @Nullable Integer pop() {
      return subject.pop();
    }
  }

  /** The operations of the set. */
  @Param(name = "value", gen = IntGen.class, conf = "1:2")
  public static final class SetCalls {
    private final UnmarkedSet subject = new UnmarkedSet();

    @Operation
    public boolean add(@Param(name = "value") int key) {
      return subject.add(key);
    }

    @Operation
    public boolean remove(@Param(name = "value") int key) {
      return subject.remove(key);
    }
  }
}
