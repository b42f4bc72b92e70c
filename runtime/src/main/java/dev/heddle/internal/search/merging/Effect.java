package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.collect.Longs;
import dev.heddle.internal.search.AccessSets;
import org.jspecify.annotations.Nullable;

/** What one turn of an actor touches: one action, or all the steps of an indivisible call. */
final class Effect {
  int actor;
  int[] accesses = AccessSets.EMPTY;

  /** Its first operation, if that blocks, and which conditions of that held. */
  @Nullable Wait wait;

  int holding;

  /** The family of the indivisible call that it belongs to, or 0. */
  int call;

  int steps;

  /** Whether it leads a pool's worker from one rest to the next. */
  boolean idle;

  /** The first location that it touches. */
  int opening;

  private final Ints gathered = new Ints();
  private final Ints locations = new Ints();
  private final Longs values = new Longs();

  Effect begin(int newActor, int family) {
    actor = newActor;
    call = family;
    wait = null;
    idle = false;
    holding = steps = 0;
    gathered.clear();
    locations.clear();
    values.clear();
    return this;
  }

  /** The value is what memory holds before the access. */
  void add(int access, long value) {
    opening = gathered.size() == 0 ? AccessSets.location(access) : opening;
    gathered.add(access);
    locations.add(AccessSets.location(access));
    values.add(value);
  }

  /**
   * For the turn of a worker that found no task and now rests. The order of two such turns only
   * decides which worker is woken next, so what they write counts as added to.
   */
  void commuteWithItsLike(NamedLocations named) {
    for (int i = 0; i < gathered.size(); i++) {
      NamedLocations.Location location = named.get(locations.get(i));
      location.ofRests |=
          !location.ofAThread && AccessSets.kind(gathered.get(i)) == AccessSets.WRITE;
    }
    for (int i = 0; i < gathered.size(); i++) {
      if (named.get(locations.get(i)).ofRests) {
        gathered.set(i, AccessSets.access(locations.get(i), AccessSets.ADD));
      }
    }
  }

  void finish() {
    accesses = AccessSets.of(gathered);
  }

  long valueBefore(int location) {
    return values.get(locations.indexOf(location));
  }

  boolean writes(int location) {
    return has(location, AccessSets.WRITE);
  }

  boolean conflicts(int access) {
    int location = AccessSets.location(access);
    int kind = AccessSets.kind(access);
    return kind != AccessSets.OUTSIDE
        && accesses.length > 0
        && location >= AccessSets.location(accesses[0])
        && location <= AccessSets.location(accesses[accesses.length - 1])
        && (writes(location)
            || (kind != AccessSets.READ && has(location, AccessSets.READ))
            || (kind != AccessSets.ADD && has(location, AccessSets.ADD)));
  }

  boolean conflicts(int[] set) {
    for (int i = 0, k = 0; i < accesses.length && k < set.length; ) {
      int difference = AccessSets.location(accesses[i]) - AccessSets.location(set[k]);
      if (difference == 0 && conflicts(set[k])) {
        return true;
      }
      i += difference < 0 ? 1 : 0;
      k += difference >= 0 ? 1 : 0;
    }
    return false;
  }

  private boolean has(int location, int kind) {
    return AccessSets.contains(accesses, AccessSets.access(location, kind));
  }
}
