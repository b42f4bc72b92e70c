package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.Actors;

/**
 * Translates between a path's names and a state's canonical ones. What belongs to an object that
 * the state does not have is left out: that object is made later, so no earlier event can touch it.
 */
final class Renaming {
  private final NamedLocations from;
  private final NamedLocations to;
  private final int[] threads = new int[Actors.MOST_THREADS + 1];
  private final Ints scratch = new Ints();
  private long stamp;

  Renaming(NamedLocations from, NamedLocations to) {
    this.from = from;
    this.to = to;
  }

  /** The arrays are as in a {@link StateView}. */
  Renaming begin(long[] owners, int[] canonicalThreads, boolean toCanonical) {
    stamp++;
    for (int i = 0; i < owners.length; i++) {
      NamedLocations.Owner owner =
          owners[i] == 0 ? null : from.findOwner(toCanonical ? owners[i] : i + 1);
      if (owner != null) {
        owner.stamp = stamp;
        owner.renamed = toCanonical ? i + 1 : owners[i];
      }
    }
    for (int thread = 0; thread < threads.length; thread++) {
      threads[thread] = toCanonical ? canonicalThreads[thread] : 0;
    }
    for (int thread = 1; !toCanonical && thread < threads.length; thread++) {
      threads[canonicalThreads[thread]] = thread;
    }
    threads[0] = 0;
    return this;
  }

  /** Negative for a thread that starts later, and so has no earlier event. */
  int actor(int actor) {
    return Actors.stepper(threads[Actors.thread(actor)]) + (actor & 1);
  }

  long actors(long mask) {
    long renamed = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      int actor = actor(Actors.first(left));
      renamed |= actor < 0 ? 0 : Actors.bit(actor);
    }
    return renamed;
  }

  int access(int access) {
    NamedLocations.Location location = from.get(AccessSets.location(access));
    if (location.stamp != stamp) {
      NamedLocations.Owner owner = location.owner;
      location.stamp = stamp;
      location.renamed =
          owner.name != 0 && owner.stamp != stamp
              ? NamedLocations.NOWHERE
              : to.of(owner.name == 0 ? 0 : owner.renamed, location.place).number;
    }
    return AccessSets.access(location.renamed, AccessSets.kind(access));
  }

  int[] set(int[] accesses) {
    for (int access : accesses) {
      int renamed = access(access);
      if (AccessSets.location(renamed) != NamedLocations.NOWHERE) {
        scratch.add(renamed);
      }
    }
    return AccessSets.of(scratch);
  }
}
