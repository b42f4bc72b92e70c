package dev.heddle.internal.solver.code;

/** Something cannot be lifted. The path ends there, which matters only if an execution takes it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The text is a noun phrase, such as "a call of String.format". */
  public Refusal(String what) {
    super(what, null, false, false);
  }
}
