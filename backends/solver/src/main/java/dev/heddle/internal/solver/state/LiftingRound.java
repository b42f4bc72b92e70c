package dev.heddle.internal.solver.state;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.code.Initialisation;
import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.term.GivenUp;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.ValueSets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One pass over the whole test, which builds one program. */
public final class LiftingRound {
  public final Terms terms;
  public final LiftedProgram program;
  public final Things things;
  public final Library library;
  public final SharedMemory memory;
  private final Sharing sharing;
  private final BooleanSupplier outOfTime;

  /** Who makes each object, and how many had been made by then. */
  private final Map<Thing, LiftedThread> makers = new HashMap<>();

  private final Map<Thing, Integer> serials = new HashMap<>();
  private final Map<Slot, Term> parts = new HashMap<>();
  private final Set<Slot> settled = new HashSet<>();
  private int versions;
  private int objects;
  private int firstOfTurn;
  private boolean disturbed;

  public LiftingRound(
      Things things,
      Sharing sharing,
      Library library,
      Settings settings,
      BooleanSupplier outOfTime) {
    this.terms = new Terms(outOfTime);
    this.program = new LiftedProgram(terms);
    this.things = things;
    this.library = library;
    this.sharing = sharing;
    this.outOfTime = outOfTime;
    this.memory = new SharedMemory(this, sharing, settings.isWeak());
  }

  /** Where the test's own thread begins. */
  public World begin() {
    LiftedThread main = new LiftedThread(0, 0, null, terms.yes);
    program.threads.add(main);
    return new World(this, main);
  }

  /**
   * Whether a class was initialised on the way, which may have changed what had been read of the
   * heap.
   */
  public boolean wasDisturbed() {
    return disturbed;
  }

  public void initialise(Class<?> type) {
    if (Initialisation.ensure(type, outOfTime)) {
      disturbed = true;
      if (library.hasInitialiser(type)) {
        things.noteInitialised(type);
      }
    }
  }

  public void checkTime() {
    if (outOfTime.getAsBoolean()) {
      throw GivenUp.outOfTime();
    }
  }

  public Term reference(Thing thing) {
    return terms.integer(thing.id);
  }

  public Term real(@Nullable Object object) {
    return object == null ? terms.integer(0) : reference(things.of(object));
  }

  public Thing make(
      World world, long context, Class<?> type, int length, @Nullable LambdaShape lambda) {
    Thing thing = things.made(context, type, length, lambda);
    makers.put(thing, world.thread);
    serials.put(thing, objects++);
    world.put(Slot.existence(thing), terms.integer(1));
    return thing;
  }

  /** Runs the action for each object that the reference may be. It passes over null. */
  public void forEachObject(World world, Term reference, BiConsumer<World, Thing> action) {
    long[] ids = reference.values();
    if (ids == null) {
      throw new Refusal("a reference that may be any of over " + ValueSets.LARGEST + " objects");
    }
    for (long id : ids) {
      World only =
          id == 0 ? null : ids.length == 1 ? world : world.when(terms.equal(reference, id));
      if (only != null) {
        action.accept(only, things.get(id));
      }
    }
  }

  /** Whether the reference is to an object that passes the test. */
  public Term isAny(Term reference, Predicate<Thing> test) {
    Term any = terms.no;
    for (long id : Objects.requireNonNullElse(reference.values(), new long[] {-1})) {
      if (id < 0) {
        throw new Refusal("a reference that may be any of over " + ValueSets.LARGEST + " objects");
      }
      any = id != 0 && test.test(things.get(id)) ? terms.or(any, terms.equal(reference, id)) : any;
    }
    return any;
  }

  /** Runs the action for each of the candidates that the term may equal. */
  public void forEachValue(
      World world, Term term, LongStream candidates, BiConsumer<World, Long> action) {
    candidates.forEachOrdered(
        value -> {
          World only = world.when(terms.equal(term, value));
          if (only != null) {
            action.accept(only, value);
          }
        });
  }

  public void halt(
      Halt.Kind kind, LiftedThread thread, Term guard, List<LiftedEvent> reads, String reason) {
    program.halts.add(new Halt(kind, thread, guard, reads, reason));
  }

  /** Gives an object one of the values that it is made with. */
  public void setPart(World world, Slot part, Term value) {
    sharing.noteValue(part, value);
    Term promised = parts.putIfAbsent(part, value);
    if (!settled.add(part) && !value.equals(promised)) {
      throw new Refusal("an object that two paths make in one place");
    } else if (promised != null) {
      program.facts.add(terms.implies(world.guard(), terms.equal(promised, value)));
    }
  }

  /**
   * The object may be made by a thread that is lifted later. Until then a variable stands for the
   * value.
   */
  public Term part(World world, Slot part) {
    return parts.computeIfAbsent(
        part,
        later -> {
          sharing.noteRead(part, world.moment());
          long[] values = sharing.values(part);
          return terms.variable(
              part.width(), values != null && values.length == 0 ? new long[] {0} : values);
        });
  }

  /**
   * Says that a turn of a loop begins. A write to an object that is made from now on is no effect.
   */
  public void beginTurn() {
    firstOfTurn = objects;
  }

  boolean isOfThisTurn(Thing thing, LiftedThread thread) {
    return isMadeBy(thing, thread) && serials.getOrDefault(thing, -1) >= firstOfTurn;
  }

  public boolean isMadeBy(Thing thing, LiftedThread thread) {
    return thread.equals(makers.get(thing));
  }

  Term newVersion() {
    return terms.integer(++versions);
  }

  /** What a variable holds before the test writes it. */
  Term initial(Slot slot) {
    Object object = slot.thing().real;
    if (object == null || slot.offset() < 0) {
      return terms.constant(0, slot.width());
    } else if (slot.type() == 'L') {
      return real(Raw.reference(object, slot.offset()));
    }
    long value =
        switch (slot.type()) {
          case 'Z', 'B' -> (byte) Raw.bits(object, slot.offset(), Byte.BYTES);
          case 'S' -> (short) Raw.bits(object, slot.offset(), Short.BYTES);
          case 'C' -> (char) Raw.bits(object, slot.offset(), Character.BYTES);
          case 'I', 'F' -> (int) Raw.bits(object, slot.offset(), Integer.BYTES);
          default -> Raw.bits(object, slot.offset(), Long.BYTES);
        };
    return terms.constant(value, slot.width());
  }
}
