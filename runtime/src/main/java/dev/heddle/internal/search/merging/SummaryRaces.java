package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Carries the summary of a state back across the event that led to it, and finds that event's races
 * on the way. This is the race detection of Source-DPOR (Abdulla et al., <i>Stateless Model
 * Checking for TSO and PSO</i>, section 4.1), run backwards so that it needs no trace of the
 * future: the event races with a later one that it conflicts with, and whose past does not depend
 * on it. The lead of that past can start the reversal, so it enters the source set.
 */
final class SummaryRaces {
  private static final int SHORT_PAST = 24;

  private final NamedLocations locations;
  private final StateSpace space;
  private final Ints scratch = new Ints();
  private Visit visit = new Visit();
  private Effect event = new Effect();
  private FutureSummary target = new FutureSummary();

  SummaryRaces(NamedLocations locations, StateSpace space) {
    this.locations = locations;
    this.space = space;
  }

  /** Adds to the visit's futures its own event, and what is left of the futures after that. */
  void carry(Visit from, Effect taken, Visit next) {
    visit = from;
    event = taken;
    target = from.futures;
    long woken = next.enabled & ~from.enabled;
    for (int i = 0; i < next.futures.size(); i++) {
      carry(next.futures.get(i), woken);
    }
    target.add(LaterAccesses.of(taken));
  }

  private void carry(LaterAccesses later, long woken) {
    Wait blocker = later.blocker();
    int own = blocker != null ? blocker.actor() : later.first() ? later.lead() : -1;
    boolean ofOthers = own != event.actor && (later.actors() & Actors.bit(event.actor)) == 0;
    if (event.idle || (event.steps > 1 && ofOthers)) {
      requireFinished(later);
    }
    if (event.idle && ofOthers && woken == 0) {
      // It races with nothing later, and so must not hide those from what came before it.
      target.add(later);
      return;
    }
    boolean conflicts = event.conflicts(later.exposed());
    if (own == event.actor
        || (later.actors() & (Actors.bit(event.actor) | woken)) != 0
        || event.conflicts(later.past())
        || (later.first() && !conflicts && (woken & Actors.bit(own)) != 0)
        || (blocker != null && conflictsWithShielded(later, blocker))) {
      follow(later);
    } else if (!conflicts) {
      target.add(later);
    } else if (blocker != null) {
      reverseWait(later, blocker);
    } else {
      reverse(later);
      int[] racing = later.first() ? later.exposed() : racing(later.exposed());
      follow(later.only(racing, 0));
      target.add(later.only(AccessSets.difference(later.exposed(), racing), 0));
    }
  }

  /**
   * Another call may have seen this one before its last step, and so does not show that it is over.
   * Only a later turn of its own thread does.
   */
  private void requireFinished(LaterAccesses later) {
    for (int access : later.exposed()) {
      if (AccessSets.kind(access) == AccessSets.OUTSIDE
          && event.conflicts(AccessSets.access(AccessSets.location(access), AccessSets.READ))) {
        space.divide(event.call);
      }
    }
  }

  private boolean conflictsWithShielded(LaterAccesses later, Wait blocker) {
    for (int access : blocker.accesses()) {
      if (event.conflicts(access) && !AccessSets.contains(later.exposed(), access)) {
        return true;
      }
    }
    return false;
  }

  private int[] racing(int[] accesses) {
    for (int access : accesses) {
      if (event.conflicts(access)) {
        scratch.add(access);
      }
    }
    return AccessSets.of(scratch);
  }

  private void reverse(LaterAccesses later) {
    if (visit.fixed) {
      return;
    } else if (event.call != 0) {
      locations.contest(event.opening);
    }
    long lead = Actors.bit(later.lead());
    // A thread that is not enabled here may only be waiting for its own buffer.
    long starter = (visit.enabled & lead) != 0 ? lead : Actors.bufferBit(later.lead());
    visit.wanted |= visit.again ? 0 : starter & visit.enabled;
    for (int access : later.exposed()) {
      if (event.conflicts(access)) {
        locations.contest(AccessSets.location(access));
      }
    }
  }

  /**
   * An operation that would be blocked before this event cannot be reversed with it, but may be
   * with an earlier one: a lock races with the lock before it, not with the unlock. So it is
   * carried on both with this event in its past, and as if this event had not happened.
   */
  private void reverseWait(LaterAccesses later, Wait blocker) {
    int before = blocker.holdingBefore(event, later.holding());
    if (before != 0) {
      reverse(later);
    }
    if ((before & ~blocker.inexact()) == 0) {
      target.add(later.only(AccessSets.intersection(later.exposed(), setOf(blocker)), before));
    }
    if (later.holding() != 0) {
      follow(later);
    }
  }

  /** Puts the event at the start of their past. */
  private void follow(LaterAccesses later) {
    long actors = later.actors() | Actors.bit(event.actor);
    int[] past =
        AccessSets.union(
            event.accesses,
            later.past().length > SHORT_PAST ? contested(later.past()) : later.past());
    int[] exposed = later.exposed();
    Wait blocker = later.blocker();
    if (blocker != null) {
      int[] own = setOf(blocker);
      int[] left = unshielded(AccessSets.intersection(exposed, own), blocker);
      if (later.holding() != 0 || (blocker.in(left) & blocker.conditions()) != 0) {
        target.add(
            new LaterAccesses(event.actor, false, actors, left, past, blocker, later.holding()));
      }
      // The rest of an indivisible call comes after its wait.
      exposed = AccessSets.difference(exposed, own);
      past = exposed.length == 0 ? past : AccessSets.union(past, own);
    }
    if (exposed.length > 0) {
      actors |= later.first() ? Actors.bit(later.lead()) : 0;
      target.add(
          new LaterAccesses(event.actor, false, actors, unshielded(exposed, null), past, null, 0));
    }
  }

  /** What the event overwrites can race with nothing before it. */
  private int[] unshielded(int[] accesses, @Nullable Wait blocker) {
    for (int access : accesses) {
      if (!event.writes(AccessSets.location(access))
          || AccessSets.kind(access) == AccessSets.OUTSIDE
          || (blocker != null && isInexact(blocker, access))) {
        scratch.add(access);
      }
    }
    return selected(accesses);
  }

  /** Other locations will hardly be what an earlier event is ordered by. */
  private int[] contested(int[] accesses) {
    for (int access : accesses) {
      if (locations.get(AccessSets.location(access)).contested) {
        scratch.add(access);
      }
    }
    return selected(accesses);
  }

  private int[] selected(int[] all) {
    if (scratch.size() < all.length) {
      return AccessSets.of(scratch);
    }
    scratch.clear();
    return all;
  }

  private int[] setOf(Wait blocker) {
    for (int access : blocker.accesses()) {
      scratch.add(access);
    }
    return AccessSets.of(scratch);
  }

  private static boolean isInexact(Wait blocker, int access) {
    for (int i = 0; i < blocker.accesses().length; i++) {
      if (blocker.accesses()[i] == access && (blocker.inexact() & Wait.bit(i)) != 0) {
        return true;
      }
    }
    return false;
  }
}
