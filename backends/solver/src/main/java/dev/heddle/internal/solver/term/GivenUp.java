package dev.heddle.internal.solver.term;

/** The solver cannot answer at all. Its message is the reason, as a verdict gives it. */
public final class GivenUp extends RuntimeException {
  private static final long serialVersionUID = 1;

  public GivenUp(String reason) {
    super(reason);
  }

  public static GivenUp tooLarge() {
    return new GivenUp(
        "The solver's formula is too large for the memory. Try a smaller unroll, fewer operations, or a larger -Xmx.");
  }

  public static GivenUp outOfTime() {
    return new GivenUp(
        "The solver reached timeLimit. Try fewer operations or narrower inputs, or a search if the test is mostly locks.");
  }
}
