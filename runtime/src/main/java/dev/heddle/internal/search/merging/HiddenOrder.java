package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.StateSpace;

/**
 * Notes the hidden accesses and flows of each turn, and carries {@link Obligations} back across
 * them.
 */
final class HiddenOrder implements StateSpace.OrderListener {
  private final NamedLocations locations;
  private final Ints accesses = new Ints();
  private final Ints shielded = new Ints();

  /**
   * Pairs: a clock and an access of its thread, or a clock and the complement of one that it flowed
   * to.
   */
  private Ints log = new Ints();

  HiddenOrder(NamedLocations locations) {
    this.locations = locations;
  }

  HiddenOrder into(Ints newLog) {
    log = newLog;
    return this;
  }

  @Override
  public int locationOf(long owner, long place, boolean exact) {
    NamedLocations.Location location = locations.of(owner, place);
    location.exact = exact;
    return location.number;
  }

  @Override
  public void accessed(int clock, int location, boolean write) {
    log.add(AccessSets.access(clock, AccessSets.READ));
    log.add(AccessSets.access(location, write ? AccessSets.WRITE : AccessSets.READ));
  }

  @Override
  public void flowed(int from, int to) {
    log.add(AccessSets.access(from, AccessSets.READ));
    log.add(~AccessSets.access(to, AccessSets.READ));
  }

  /** Adds the obligations after a visit's turn to those of the visit, and uses them up. */
  void carry(Visit visit, Obligations after) {
    Ints events = visit.hidden;
    for (int at = events.size() - 2; at >= 0; at -= 2) {
      int clock = events.get(at);
      if (events.get(at + 1) < 0) {
        after.flowed(clock, ~events.get(at + 1));
        continue;
      }
      gather(events.get(at + 1));
      if (at == 0 || events.get(at - 2) != clock || events.get(at - 1) < 0) {
        after.shield(AccessSets.of(shielded));
        after.add(clock, new int[] {clock}, AccessSets.of(accesses));
      }
    }
    for (int i = 0; i < after.size(); i++) {
      visit.obligations.add(after.get(i));
    }
  }

  private void gather(int access) {
    int location = AccessSets.location(access);
    accesses.add(access);
    if (AccessSets.kind(access) == AccessSets.WRITE && locations.get(location).exact) {
      shielded.add(AccessSets.access(location, AccessSets.READ));
      shielded.add(access);
    }
  }
}
