package dev.heddle.internal.linearizability.scenario;

/** Makes the choices that a scenario is built from. A search takes the alternatives in order. */
public interface Chooser {
  /**
   * Returns a number below {@code alternatives}.
   *
   * @param grows whether later alternatives give larger scenarios, which a sample should favour
   */
  int choose(int alternatives, boolean grows);
}
