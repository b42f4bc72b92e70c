package dev.heddle.internal.solver.state;

import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a lambda or a method handle calls.
 *
 * @param kind one of {@link MethodHandleInfo}'s kinds of reference
 * @param captured the types of the values that go before the arguments
 * @param generic the type that a lambda casts its arguments to, if that is known
 */
public record LambdaShape(
    int kind,
    Class<?> owner,
    String name,
    String descriptor,
    List<Class<?>> captured,
    @Nullable MethodType generic) {
  /** Of a handle or a reflected method. */
  public LambdaShape(int kind, Class<?> owner, String name, String descriptor) {
    this(kind, owner, name, descriptor, List.of(), null);
  }
}
