package dev.heddle.internal.solver.state;

import dev.heddle.internal.machine.model.Traits;

/**
 * How an access is ordered.
 *
 * @param drains whether it waits for its thread's store buffer, even if it only reads
 */
public record Mode(boolean acquires, boolean releases, boolean sequential, boolean drains) {
  public static final Mode PLAIN = new Mode(false, false, false, false);
  public static final Mode VOLATILE = new Mode(true, true, true, false);

  public Mode draining() {
    return new Mode(acquires, releases, sequential, true);
  }

  /** The sets that an event belongs to, which reads, writes, does both, or is a fence. */
  int traits(boolean reads, boolean writes) {
    boolean fence = !reads && !writes;
    return (reads ? Traits.READ : 0)
        | (writes ? Traits.WRITE : 0)
        | (reads && writes ? Traits.UPDATE : 0)
        | (fence ? Traits.FENCE : 0)
        | (acquires && (reads || fence) ? Traits.ACQUIRE : 0)
        | (releases && (writes || fence) ? Traits.RELEASE : 0)
        | (sequential ? Traits.SEQUENTIAL : 0)
        | (drains || (sequential && (writes || fence)) ? Traits.DRAIN : 0);
  }
}
