package dev.heddle.internal.solver.state;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.program.Moment;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One path of one thread, or several that have met. Whoever has it may change it; a branch copies
 * it.
 */
public final class World {
  public final LiftedThread thread;
  private final LiftingRound round;
  private Guard guard;

  /**
   * What this thread has written, or knows of by starts and joins. Copies share it until one
   * writes.
   */
  private Map<Slot, Term> memory = new HashMap<>();

  private boolean sharesMemory;

  /** As in a {@link Moment}. */
  private int[] known = {};

  /** It changes with each effect, so a turn of a loop that leaves it as it was has had none. */
  private Term version;

  private Set<Integer> last = Set.of(LiftedEvent.NONE);

  World(LiftingRound round, LiftedThread thread) {
    this.round = round;
    this.thread = thread;
    this.guard = new Guard(round.terms.yes);
    this.version = round.terms.integer(0);
  }

  private World(World original, LiftedThread thread, Guard guard) {
    this.round = original.round;
    this.thread = thread;
    this.guard = guard;
    memory = original.memory;
    known = original.known;
    version = original.version;
    last = thread.equals(original.thread) ? original.last : last;
    sharesMemory = original.sharesMemory = true;
  }

  public Term guard() {
    return guard.term;
  }

  public Term version() {
    return simplify(version);
  }

  public Moment moment() {
    return new Moment(thread, thread.epoch(), known);
  }

  /** A copy for where the condition holds, or null if it plainly does not. */
  public @Nullable World when(Term condition) {
    Guard narrower = guard.and(round.terms, condition);
    return narrower == null ? null : new World(this, thread, narrower);
  }

  public World copy() {
    return new World(this, thread, guard);
  }

  /** What has to hold for an earlier world of the same path to come to this one. */
  public Term conditionSince(World earlier) {
    return guard.since(round.terms, guard.common(earlier.guard));
  }

  /** Notes an effect, where the condition holds. */
  public void change(Term condition) {
    version = round.terms.choose(condition, round.newVersion(), version);
  }

  /** The value as far as this thread knows. It is no access. */
  public Term get(Slot slot) {
    return simplify(stored(slot));
  }

  /**
   * Takes the side of a choice that this path has settled. The result is right on this path only.
   */
  public Term simplify(Term value) {
    Term left = value;
    while (left.operator == Operator.IF) {
      Term condition = guard.simplify(round.terms, left.operand(0));
      if (!condition.isConstant()) {
        break;
      }
      left = left.operand(condition.isTrue() ? 1 : 2);
    }
    return left;
  }

  /** The events of which one is the thread's last, by their indices. */
  Set<Integer> last() {
    return last;
  }

  void pass(LiftedEvent event) {
    last = Set.of(event.index());
  }

  public void put(Slot slot, Term value) {
    if (sharesMemory) {
      memory = new HashMap<>(memory);
      sharesMemory = false;
    }
    memory.put(slot, value);
  }

  /** Where a thread that this one has just started begins. */
  public World child(LiftedThread child) {
    World world = new World(this, child, guard);
    world.known = Arrays.copyOf(known, Math.max(known.length, thread.number + 1));
    world.known[thread.number] = child.birth;
    return world;
  }

  /**
   * Takes in what a thread did between two of its worlds. This one must have started it, and not
   * joined it yet.
   */
  public void join(World start, World end) {
    end.memory.forEach(
        (slot, value) -> {
          if (!value.equals(start.stored(slot))) {
            put(slot, value);
          }
        });
    known =
        Arrays.copyOf(
            known, Math.max(Math.max(known.length, end.known.length), end.thread.number + 1));
    for (int other = 0; other < end.known.length; other++) {
      known[other] = Math.max(known[other], end.known[other]);
    }
    known[end.thread.number] = Integer.MAX_VALUE;
  }

  /** How much of their paths the two have in common. */
  int kinship(World other) {
    return guard.common(other.guard).depth();
  }

  /**
   * Makes it stand for the other too. Returns the condition that then tells its own path from the
   * other's.
   */
  Term absorb(World other) {
    Terms terms = round.terms;
    Guard common = guard.common(other.guard);
    Term own = guard.since(terms, common);
    guard =
        Objects.requireNonNullElse(
            common.and(terms, terms.or(own, other.guard.since(terms, common))), guard);
    version = terms.choose(own, version, other.version);
    if (!last.containsAll(other.last)) {
      last = new HashSet<>(last);
      last.addAll(other.last);
    }
    if (!Arrays.equals(known, other.known)) {
      known = Arrays.copyOf(known, Math.min(known.length, other.known.length));
      for (int thread = 0; thread < known.length; thread++) {
        known[thread] = Math.min(known[thread], other.known[thread]);
      }
    }
    if (!sharesWith(other)) {
      Map<Slot, Term> merged = new HashMap<>(memory);
      merged.putAll(other.memory);
      merged.replaceAll(
          (slot, either) ->
              !has(slot) || !other.has(slot)
                  ? either
                  : terms.choose(own, stored(slot), other.stored(slot)));
      memory = merged;
      sharesMemory = false;
    }
    return own;
  }

  @SuppressWarnings("ReferenceEquality") // Neither has written since they parted.
  private boolean sharesWith(World other) {
    return memory == other.memory;
  }

  private Term stored(Slot slot) {
    Term value = memory.get(slot);
    return value != null ? value : round.initial(slot);
  }

  /** False for a variable of an object that this thread makes on another path only. */
  private boolean has(Slot slot) {
    return memory.containsKey(slot)
        || !round.isMadeBy(slot.thing(), thread)
        || memory.containsKey(Slot.existence(slot.thing()));
  }
}
