package dev.heddle.internal.solver.reduction;

import java.util.List;

/**
 * A way to make a formula smaller or easier. Each is on only where the benchmark shows that it
 * wins. The property {@code dev.heddle.solver} switches them, as in "STEPS,-SLICING". It is no
 * public option.
 */
public enum Technique {
  SLICING(true),
  NARROWING(true),
  CARESET(false),
  LAST_CORE(false),
  /** Under SC, for two threads. */
  TRANSACTIONS(true),
  /** Under SC, one step after another in place of partial orders. The next three refine it. */
  STEPS(false),
  REACHABLE_BLOCKS(true),
  PATH_BALANCING(true),
  PEEPHOLE(true);

  public static final String PROPERTY = "dev.heddle.solver";

  private final boolean usual;

  Technique(boolean usual) {
    this.usual = usual;
  }

  public boolean isOn() {
    List<String> words = List.of(System.getProperty(PROPERTY, "").split(",", -1));
    return words.contains(name()) || (usual && !words.contains("-" + name()));
  }
}
