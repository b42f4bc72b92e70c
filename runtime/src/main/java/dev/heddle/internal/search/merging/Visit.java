package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Digest;
import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.StateView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state on the current path: what has been tried there, and what is being tried. */
final class Visit {
  private static final long[] NO_OWNERS = {};

  long enabled;

  /** The actors whose turn here is covered by other executions. */
  long asleep;

  /** The source set: the actors that some race calls for. */
  long wanted;

  long done;

  /** The enabled actors that are a pool's resting workers. */
  long resting;

  /** The turns of those who are asleep or done. */
  final List<Effect> covered = new PlainList<>();

  /** Whether the state was explored before, so that only those who slept then are left. */
  boolean again;

  /** Whether the machine's order is fixed here, so that no race is reversed. */
  boolean fixed;

  /** Whether what is run from here on holds for any path to the state. */
  boolean general;

  /** Whether it is to enter the table, and if so under which key and names. */
  boolean keyed;

  final Digest key = new Digest();
  long fingerprint;
  long knowledge;
  long[] owners = NO_OWNERS;
  int[] threads = AccessSets.EMPTY;

  /** How often a state has recurred on the path up to here. */
  int recurrences;

  /** How many of a plain search's executions its finished futures stand for. */
  double coverage;

  /** What the state space noted of the running thread, if it had to. */
  @Nullable Object suspension;

  final FutureSummary futures = new FutureSummary();
  final Obligations obligations = new Obligations();

  /** Who is being tried, or -1 if nobody is. */
  int actor;

  int option;

  /** How many the actor has, or 0 until that has been looked up. */
  int options;

  /** {@link Action#NONE} until the option has been looked up in the machine. */
  long action;

  long signature;
  @Nullable Effect effect;

  /** What {@link HiddenOrder} noted of the turn. */
  final Ints hidden = new Ints();

  private final RecyclingList<Effect> effects = new RecyclingList<>(Effect::new);

  void open(long enabledActors) {
    enabled = enabledActors;
    asleep = resting = wanted = done = fingerprint = 0;
    again = keyed = false;
    coverage = 0;
    general = true;
    suspension = null;
    owners = NO_OWNERS;
    covered.clear();
    effects.clear();
    futures.clear();
    obligations.clear();
    turnTo(-1, 0);
  }

  boolean rests(int worker) {
    return (resting & Actors.bit(worker)) != 0;
  }

  void name(StateView view) {
    key.set(view.fingerprint.high(), view.fingerprint.low());
    fingerprint = key.low();
    knowledge = view.knowledge.low();
    owners = view.owners.toArray();
    threads = threads.length == view.threads.length ? threads : new int[view.threads.length];
    System.arraycopy(view.threads, 0, threads, 0, threads.length);
  }

  void turnTo(int newActor, int newOption) {
    options = newActor == actor ? options : 0;
    actor = newActor;
    option = newOption;
    action = Action.NONE;
    effect = null;
    hidden.clear();
  }

  /** Turns to the next thing to try, and returns false if there is none. */
  boolean turnToNext() {
    if (actor >= 0 && option + 1 < options) {
      turnTo(actor, option + 1);
      return true;
    }
    finishTurn();
    long left = left();
    turnTo(left == 0 ? -1 : Actors.first(left), 0);
    return left != 0;
  }

  /** Puts the actor to sleep for those who come after it here. */
  void finishTurn() {
    if (effect != null) {
      done |= Actors.bit(actor);
      covered.add(effect);
    }
  }

  /** The actors that are called for and not yet done. */
  long left() {
    return wanted & ~done & ~asleep;
  }

  /** An effect that lasts as long as the visit does. */
  Effect newEffect(int ofActor, int call) {
    return effects.add().begin(ofActor, call);
  }
}
