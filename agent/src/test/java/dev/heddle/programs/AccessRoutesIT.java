package dev.heddle.programs;

import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every way to reach a variable meets every other at the same location. */
class AccessRoutesIT {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private interface Route {
    void increment(Box box, int[] array) throws Throwable;
  }

  @TestFactory
  Stream<DynamicTest> toAField() throws Exception {
    Field field = Box.class.getDeclaredField("plain");
    MethodHandle getter = LOOKUP.findGetter(Box.class, "plain", int.class);
    MethodHandle setter = LOOKUP.findSetter(Box.class, "plain", int.class);
    VarHandle handle = LOOKUP.unreflectVarHandle(field);
    Field theUnsafe = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
    theUnsafe.setAccessible(true);
    var unsafe = (sun.misc.Unsafe) theUnsafe.get(null);
    long offset = unsafe.objectFieldOffset(field);
    return Stream.of(
        loses("instruction", (b, a) -> b.plain++, (b, a) -> b.plain++),
        loses("reflection", (b, a) -> field.setInt(b, field.getInt(b) + 1), (b, a) -> b.plain++),
        loses(
            "boxed reflection",
            (b, a) -> field.set(b, (int) field.get(b) + 1),
            (b, a) -> b.plain++),
        loses(
            "method handles",
            (b, a) -> setter.invoke(b, (int) getter.invokeExact(b) + 1),
            (b, a) -> b.plain++),
        loses(
            "plain handle", (b, a) -> handle.set(b, (int) handle.get(b) + 1), (b, a) -> b.plain++),
        loses(
            "opaque handle",
            (b, a) -> handle.setOpaque(b, (int) handle.getOpaque(b) + 1),
            (b, a) -> b.plain++),
        loses(
            "acquire and release",
            (b, a) -> handle.setRelease(b, (int) handle.getAcquire(b) + 1),
            (b, a) -> b.plain++),
        loses(
            "volatile handle",
            (b, a) -> handle.setVolatile(b, (int) handle.getVolatile(b) + 1),
            (b, a) -> b.plain++),
        loses(
            "Unsafe",
            (b, a) -> unsafe.putInt(b, offset, unsafe.getInt(b, offset) + 1),
            (b, a) -> b.plain++));
  }

  @TestFactory
  Stream<DynamicTest> toAStatic() throws Exception {
    Field field = Box.class.getDeclaredField("shared");
    MethodHandle getter = LOOKUP.unreflectGetter(field);
    MethodHandle setter = LOOKUP.unreflectSetter(field);
    VarHandle handle = LOOKUP.unreflectVarHandle(field);
    return Stream.of(
        loses(
            "reflection",
            (b, a) -> field.setInt(null, field.getInt(null) + 1),
            (b, a) -> Box.shared++),
        loses(
            "method handles",
            (b, a) -> setter.invoke((int) getter.invoke() + 1),
            (b, a) -> Box.shared++),
        loses("handle", (b, a) -> handle.set((int) handle.get() + 1), (b, a) -> Box.shared++));
  }

  @TestFactory
  Stream<DynamicTest> toAnElement() {
    VarHandle handle = MethodHandles.arrayElementVarHandle(int[].class);
    MethodHandle getter = MethodHandles.arrayElementGetter(int[].class);
    MethodHandle setter = MethodHandles.arrayElementSetter(int[].class);
    BiFunction<Object, Integer, Integer> get = Array::getInt;
    return Stream.of(
        loses("reflection", (b, a) -> Array.setInt(a, 0, Array.getInt(a, 0) + 1), (b, a) -> a[0]++),
        loses("reference to reflection", (b, a) -> a[0] = get.apply(a, 0) + 1, (b, a) -> a[0]++),
        loses("handle", (b, a) -> handle.set(a, 0, (int) handle.get(a, 0) + 1), (b, a) -> a[0]++),
        loses(
            "method handles",
            (b, a) -> setter.invoke(a, 0, (int) getter.invoke(a, 0) + 1),
            (b, a) -> a[0]++),
        loses("clone and fill", (b, a) -> Arrays.fill(a, a.clone()[0] + 1), (b, a) -> a[0]++),
        loses(
            "copies",
            (b, a) -> System.arraycopy(new int[] {Arrays.copyOf(a, 1)[0] + 1}, 0, a, 0, 1),
            (b, a) -> a[0]++));
  }

  @Test
  void atomicUpdatesOfEveryRouteAreOneStepEach() throws Exception {
    VarHandle handle = LOOKUP.findVarHandle(Box.class, "ordered", int.class);
    var updater = AtomicIntegerFieldUpdater.newUpdater(Box.class, "ordered");
    Exploration result =
        verified(
            () -> {
              Box box = new Box();
              together(
                  () -> handle.getAndAddRelease(box, 1),
                  () -> updater.addAndGet(box, 2),
                  () -> handle.getAndBitwiseOr(box, 8));
              Heddle.observe(box.ordered);
            });
    assertThat(result.outcomes()).isEqualTo(Map.of("11", 6L));
  }

  @Test
  void additionsCommuteOnlyIfTheirResultsAreDropped() throws Exception {
    VarHandle handle = LOOKUP.findVarHandle(Box.class, "ordered", int.class);
    var updater = AtomicIntegerFieldUpdater.newUpdater(Box.class, "ordered");
    Options reduce = options().withReduce(true);
    Exploration dropped =
        verified(
            reduce,
            () -> {
              Box box = new Box();
              together(
                  () -> {
                    handle.getAndAdd(box, 1);
                  },
                  () -> updater.incrementAndGet(box));
              Heddle.observe(box.ordered);
            });
    assertThat(dropped.outcomes()).isEqualTo(Map.of("2", 1L));
    assertThat(
            outcomes(
                reduce,
                () -> {
                  AtomicLong count = new AtomicLong();
                  together(
                      () -> count.incrementAndGet(), () -> Heddle.observe(count.getAndIncrement()));
                }))
        .containsExactlyInAnyOrder("0", "1");
  }

  private static DynamicTest loses(String name, Route one, Route other) {
    return dynamicTest(
        name,
        () -> {
          Exploration result =
              verified(
                  () -> {
                    Box box = new Box();
                    int[] array = new int[1];
                    together(() -> one.increment(box, array), () -> other.increment(box, array));
                    Heddle.observe(box.plain + array[0] + Box.shared);
                  });
          assertThat(result.outcomes()).isEqualTo(Map.of("1", 2L, "2", 2L));
        });
  }
}
