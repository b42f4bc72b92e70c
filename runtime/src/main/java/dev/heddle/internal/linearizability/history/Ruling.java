package dev.heddle.internal.linearizability.history;

/** What a {@link Trial} comes to. */
public sealed interface Ruling {
  /** The execution is linearizable, and so is its whole class if that was asked. */
  record Passes() implements Ruling {}

  /** The execution is not, for this reason. */
  record Fails(String message) implements Ruling {}

  /** The execution is linearizable, but an equivalent one is not. */
  record AnotherFails() implements Ruling {}

  /** The specification has to run these calls first. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Asks(int[] calls) implements Ruling {}

  /** The class has more real-time orders than there was time for. */
  record Unfinished() implements Ruling {}
}
