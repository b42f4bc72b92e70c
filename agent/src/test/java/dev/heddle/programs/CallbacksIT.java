package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Scenario;
import java.io.Serializable;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.text.MessageFormat;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The program is explored again wherever the JDK calls it back. */
@SuppressWarnings("UnusedVariable")
class CallbacksIT {
  private static final Cleaner CLEANER = Cleaner.create();

  private interface Caller {
    void call(Runnable callback) throws Throwable;
  }

  private record Wrapper(Object content) {}

  @TestFactory
  Stream<DynamicTest> anUpdateIsLostIn() {
    return Stream.of(
        loses(
            "a proxy",
            callback ->
                ((Runnable)
                        Proxy.newProxyInstance(
                            null,
                            new Class<?>[] {Runnable.class},
                            (proxy, method, arguments) -> method.invoke(callback)))
                    .run()),
        loses("a format", callback -> check(!String.format("%s", printable(callback)).isEmpty())),
        loses(
            "a message",
            callback -> check(!MessageFormat.format("{0}", printable(callback)).isEmpty())),
        loses(
            "a record's text",
            callback -> check(!new Wrapper(printable(callback)).toString().isEmpty())),
        loses(
            "a class value",
            callback ->
                new ClassValue<Object>() {
                  @Override
                  protected Object computeValue(Class<?> type) {
                    callback.run();
                    return "";
                  }
                }.get(Box.class)),
        loses(
            "a thread-local's first value",
            callback ->
                ThreadLocal.withInitial(
                        () -> {
                          callback.run();
                          return "";
                        })
                    .get()),
        loses(
            "a comparator",
            callback ->
                Arrays.sort(
                    new String[] {"a", "b"},
                    (one, other) -> {
                      callback.run();
                      return 0;
                    })),
        loses("a string's transformer", callback -> "a".lines().forEach(line -> callback.run())),
        loses("a clean-up", callback -> CLEANER.register(callback, callback).clean()),
        loses(
            "a serialisable lambda", callback -> ((Runnable & Serializable) callback::run).run()));
  }

  private static Object printable(Runnable callback) {
    return new Object() {
      @Override
      public String toString() {
        callback.run();
        return "text";
      }
    };
  }

  private static DynamicTest loses(String name, Caller caller) {
    return dynamicTest(
        name,
        () ->
            fails(
                EXCEPTION,
                () -> {
                  Box box = new Box();
                  Scenario add = () -> caller.call(() -> box.plain++);
                  together(add, add);
                  check(box.plain == 2);
                }));
  }

  @Test
  void anOverrideOfAModelledMethodMayCallItsSuper() {
    ReferenceQueue<Object> queue =
        new ReferenceQueue<>() {
          @Override
          public Reference<?> poll() {
            Reference<?> polled = super.poll();
            return polled != null ? polled : new WeakReference<>("fallback");
          }
        };
    assertThat(queue.poll().get()).isEqualTo("fallback");
  }
}
