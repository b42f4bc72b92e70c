package dev.heddle.internal.solver.state;

import java.util.List;

/**
 * What a lambda or a method handle calls.
 *
 * @param kind one of {@link MethodHandleInfo}'s kinds of reference
 * @param captured the types of the values that go before the arguments
 */
public record LambdaShape(
    int kind, Class<?> owner, String name, String descriptor, List<Class<?>> captured) {}
