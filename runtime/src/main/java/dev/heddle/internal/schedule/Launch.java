package dev.heddle.internal.schedule;

/**
 * The main method or JUnit test that led to a call of Heddle. Running it again reaches that call.
 *
 * @param call which of its calls of Heddle that was, counting from 1
 * @param assertions whether its {@code assert} statements were enabled
 */
public record Launch(
    String className, String methodName, TestId.Kind kind, int call, boolean assertions) {}
