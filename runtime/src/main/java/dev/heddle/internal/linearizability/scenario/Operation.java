package dev.heddle.internal.linearizability.scenario;

import org.jspecify.annotations.Nullable;

/**
 * One named operation, which gives a call for each of its arguments.
 *
 * @param arguments null if it takes none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Operation(String name, @Nullable Object @Nullable [] arguments, Code code) {
  /** The user's code. */
  public interface Code {
    @Nullable Object run(Object structure, @Nullable Object argument) throws Exception;
  }

  int calls() {
    return arguments == null ? 1 : arguments.length;
  }
}
