package dev.heddle.internal.solver.state;

import dev.heddle.internal.machine.model.Traits;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.SharedLocation;
import dev.heddle.internal.solver.term.GivenUp;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lifts accesses. One to a variable that is not shared is no event, and its value is known, since
 * starts and joins order it with all that conflict. Under a weak model it still orders others.
 */
public final class SharedMemory {
  private static final int MOST_EVENTS = 5_000;

  private final LiftingRound round;
  private final Terms terms;
  private final LiftedProgram program;
  private final Sharing sharing;
  private final boolean weak;
  private final Map<Slot, SharedLocation> locations = new HashMap<>();

  /** What was written before any thread was started. */
  private final Map<Slot, Term> prelude = new HashMap<>();

  /** The variable that was made for the next event to read. */
  private @Nullable Term fresh;

  SharedMemory(LiftingRound round, Sharing sharing, boolean weak) {
    this.round = round;
    this.terms = round.terms;
    this.program = round.program;
    this.sharing = sharing;
    this.weak = weak;
  }

  public Term read(World world, Slot slot, Mode mode) {
    Term value = valueOf(world, slot);
    record(world, slot, value, null, terms.no, mode);
    return value;
  }

  public void write(World world, Slot slot, Term value, Mode mode) {
    Term stored = narrow(terms, value, slot.type());
    record(world, slot, null, stored, terms.yes, mode);
    store(world, slot, stored, terms.yes, terms.yes);
  }

  /**
   * An atomic update, which only reads unless the condition holds of what it read. Returns that.
   */
  public Term update(
      World world,
      Slot slot,
      UnaryOperator<Term> condition,
      UnaryOperator<Term> change,
      Mode mode) {
    Term old = valueOf(world, slot);
    Term writes = condition.apply(old);
    Term stored = narrow(terms, change.apply(old), slot.type());
    record(world, slot, old, stored, writes, mode.draining());
    // An update that leaves the value as it was can only order others, so leaving it out loses
    // nothing.
    store(world, slot, stored, writes, terms.and(writes, terms.not(terms.equal(old, stored))));
    return old;
  }

  public void fence(World world, Mode mode) {
    order(world, mode.traits(false, false));
  }

  /** At the end of a constructor that has set final fields. */
  public void freeze(World world) {
    order(world, Traits.FREEZE);
  }

  /** The start or the end of a thread. */
  public LiftedEvent handOver(World world) {
    int traits = Mode.VOLATILE.traits(true, true);
    return add(world, null, null, null, terms.no, traits, traits, null);
  }

  public void join(World world, LiftedEvent end) {
    int traits = Mode.VOLATILE.draining().traits(true, false);
    add(world, null, null, null, terms.no, traits, traits, end);
  }

  /** The value as a variable of this type keeps it. */
  public static Term narrow(Terms terms, Term value, char type) {
    int surplus = type == 'B' ? 24 : type == 'S' ? 16 : 0;
    return switch (type) {
      case 'Z' -> isTruth(value) ? value : terms.apply(Operator.BIT_AND, value, 1);
      case 'C' -> terms.apply(Operator.BIT_AND, value, 0xFFFF);
      default ->
          terms.apply(
              Operator.SHIFT_RIGHT, terms.apply(Operator.SHIFT_LEFT, value, surplus), surplus);
    };
  }

  private static boolean isTruth(Term value) {
    return Arrays.equals(value.values(), new long[] {0, 1});
  }

  private Term valueOf(World world, Slot slot) {
    if (isPrelude()) {
      return world.get(slot);
    }
    sharing.noteRead(slot, world.moment());
    if (!sharing.surprises(slot, world.thread)) {
      return world.get(slot);
    }
    Term value = terms.variable(slot.width(), sharing.values(slot));
    fresh = value.isConstant() ? null : value;
    return value;
  }

  private void store(World world, Slot slot, Term value, Term writes, Term changes) {
    if (writes.isFalse()) {
      return;
    } else if (isPrelude()) {
      prelude.put(slot, terms.choose(terms.and(world.guard(), writes), value, initial(slot)));
    } else {
      sharing.noteWrite(slot, world.moment());
      sharing.noteValue(slot, value);
    }
    world.put(slot, terms.choose(writes, value, world.get(slot)));
    if (!round.isOfThisTurn(slot.thing(), world.thread)) {
      world.change(changes);
    }
  }

  private void record(
      World world, Slot slot, @Nullable Term read, @Nullable Term written, Term writes, Mode mode) {
    LiftedEvent event = null;
    int writing = mode.traits(read != null, written != null);
    int traits = read == null ? writing : mode.traits(true, false);
    if (!isPrelude()) {
      sharing.noteValue(slot, initial(slot));
      if (sharing.isShared(slot)) {
        SharedLocation location =
            locations.computeIfAbsent(slot, first -> new SharedLocation(initial(slot)));
        event = add(world, location, read, written, writes, traits, writing, null);
        location.events.add(event);
        program.sharedFamilies.add(slot.family());
      } else if (weak && (writing & (Traits.RELEASE | Traits.SEQUENTIAL | Traits.DRAIN)) != 0) {
        add(world, null, null, null, writes, traits, writing, null);
      }
    }
    program.touches.add(
        new LiftedProgram.Touch(
            world.thread,
            world.guard(),
            slot.family(),
            slot.thing().type,
            slot.offset(),
            written != null,
            event));
  }

  private void order(World world, int traits) {
    if (weak && !isPrelude()) {
      add(world, null, null, null, terms.no, traits, traits, null);
    }
  }

  private LiftedEvent add(
      World world,
      @Nullable SharedLocation location,
      @Nullable Term read,
      @Nullable Term written,
      Term writes,
      int traits,
      int writingTraits,
      @Nullable LiftedEvent source) {
    if (program.events.size() == MOST_EVENTS) {
      throw new GivenUp(
          "The test has over 5,000 accesses to shared data, which is too many for the solver. Try a smaller unroll, or a search.");
    }
    LiftedEvent event =
        new LiftedEvent(
            program.events.size(),
            world.moment(),
            world.guard(),
            location,
            read,
            written,
            writes,
            traits,
            writingTraits,
            source,
            world.last(),
            read != null && read.equals(fresh));
    program.events.add(event);
    fresh = null;
    world.pass(event);
    return event;
  }

  private Term initial(Slot slot) {
    Term written = prelude.get(slot);
    return written != null ? written : round.initial(slot);
  }

  private boolean isPrelude() {
    return program.threads.size() == 1;
  }
}
