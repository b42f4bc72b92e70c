package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.StateSpace;

/** The visits of the current execution. It takes them back, finished, on the way to the next. */
final class VisitPath {
  private static final int LONGEST_CYCLE = 4_000;
  private static final int LONG_CALL = 8;

  private final RecyclingList<Visit> visits = new RecyclingList<>(Visit::new);
  private final StateSpace space;
  private final NamedLocations locations;
  private final SummaryRaces races;
  private final HiddenOrder order;
  private final StateTable table;
  private final SharedVisits shared;

  VisitPath(StateSpace space, NamedLocations locations, StateTable table, SharedVisits shared) {
    this.shared = shared;
    this.space = space;
    this.locations = locations;
    this.races = new SummaryRaces(locations, space);
    this.order = new HiddenOrder(locations);
    this.table = table;
  }

  int length() {
    return visits.size();
  }

  Visit get(int depth) {
    return visits.get(depth);
  }

  Visit last() {
    return get(length() - 1);
  }

  void truncate(int length) {
    visits.truncate(length);
  }

  /** Ends the turn of the last visit, and adds the visit that follows. */
  Visit extend(long enabled) {
    Visit previous = length() == 0 ? null : last();
    Visit visit = visits.add();
    visit.open(enabled);
    visit.recurrences = previous == null ? 0 : previous.recurrences;
    space.tellOrder(order.into(previous == null ? visit.hidden : previous.hidden));
    if (previous != null && previous.effect != null) {
      previous.effect.finish();
      passOnSleepers(previous, previous.effect, visit);
    }
    return visit;
  }

  /** Whether the state of the last visit, which has a fingerprint, is on the path before it. */
  boolean recurs() {
    for (int depth = length() - 2; depth >= Math.max(0, length() - LONGEST_CYCLE); depth--) {
      if (get(depth).fingerprint == last().fingerprint) {
        return true;
      }
    }
    return false;
  }

  /** Finishes the last visit, and returns whether the one before it has more to try. */
  boolean retreat() {
    if (!finishLast()) {
      return false;
    }
    return length() <= shared.size()
        ? shared.turnToNext(length() - 1, last())
        : last().turnToNext();
  }

  /** Finishes the last visit, and returns whether there is one before it. */
  boolean finishLast() {
    Visit last = last();
    if (last.keyed && last.general) {
      table.add(last);
    }
    truncate(length() - 1);
    if (length() == 0) {
      return false;
    }
    Visit previous = last();
    previous.general &= last.general;
    previous.coverage += weight(previous) * last.coverage;
    order.carry(previous, last.obligations);
    // Without an effect nobody could act, and what followed cannot come any earlier.
    if (previous.effect != null) {
      races.carry(previous, previous.effect, last);
    }
    return true;
  }

  /** Of all finished futures. */
  double coverage() {
    double sum = 0;
    for (int depth = length() - 1; depth >= 0; depth--) {
      sum = get(depth).coverage + weight(get(depth)) * sum;
    }
    return sum;
  }

  /** The real steps of a long call that is in a race have at least one more order. */
  private int weight(Visit visit) {
    Effect turn = visit.effect;
    return turn != null && turn.steps >= LONG_CALL && locations.get(turn.opening).contested ? 2 : 1;
  }

  private void passOnSleepers(Visit previous, Effect taken, Visit visit) {
    for (int i = 0; i < previous.covered.size(); i++) {
      Effect sleeper = previous.covered.get(i);
      long actor = Actors.bit(sleeper.actor);
      if (((previous.asleep | previous.done) & actor) == 0) {
        continue;
      }
      if (taken.conflicts(sleeper.accesses)) {
        requireIndivisible(taken, sleeper);
        requireIndivisible(sleeper, taken);
      } else if ((visit.enabled & actor) != 0) {
        visit.asleep |= actor;
        visit.covered.add(sleeper);
      }
    }
  }

  /**
   * A call is one step only to the calls of its family. Every race is tried in both orders, and in
   * the second its one side sleeps, so any other rival is met here.
   */
  private void requireIndivisible(Effect call, Effect rival) {
    for (int i = 0; call.steps > 1 && call.call != rival.call && i < rival.accesses.length; i++) {
      if (call.conflicts(rival.accesses[i])
          && !locations.get(AccessSets.location(rival.accesses[i])).ofAThread) {
        space.divide(call.call);
        return;
      }
    }
  }
}
