package dev.heddle.internal.suite.testng;

import java.lang.invoke.MethodHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call that TestNG was about to make. Its arguments are found by the simple names of their types,
 * since their order differs between releases.
 */
final class HeldCall {
  final String name;
  private final MethodHandle target;
  private final @Nullable Object[] arguments;

  /** A receiver is the first argument. */
  HeldCall(String name, MethodHandle target, @Nullable Object[] arguments) {
    this.name = name;
    this.target = target;
    this.arguments = arguments;
  }

  @Nullable Object proceed() throws Throwable {
    return target.invokeWithArguments(arguments);
  }

  Object receiver() {
    return Objects.requireNonNull(arguments[0]);
  }

  /** The first argument of the type. */
  Object get(String type) {
    return Objects.requireNonNull(find(type), type);
  }

  @Nullable Object find(String type) {
    int index = indexOf(type, 0);
    return index < 0 ? null : arguments[index];
  }

  Object second(String type) {
    return Objects.requireNonNull(arguments[indexOf(type, indexOf(type, 0) + 1)], type);
  }

  HeldCall with(String type, Object argument) {
    @Nullable Object[] changed = arguments.clone();
    changed[indexOf(type, 0)] = argument;
    return new HeldCall(name, target, changed);
  }

  private int indexOf(String type, int from) {
    for (int i = from; i < arguments.length; i++) {
      if (target.type().parameterType(i).getSimpleName().equals(type)) {
        return i;
      }
    }
    return -1;
  }
}
