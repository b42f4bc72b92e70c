package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Digest;
import dev.heddle.internal.collect.LongTable;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.machine.StoreBuffer;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.StateSpace;

/**
 * Describes the machine's next actions. It errs towards conflict: a load conflicts with a flush
 * even if it takes its value from the buffer, a flush counts as all that its buffer could do next,
 * and an operation that blocks counts as making every write that it might.
 */
final class Effects {
  private static final long BUFFER_PLACE = 0x6275666665720000L;

  private final Machine machine;
  private final StateSpace space;
  private final NamedLocations locations;
  private final LongTable<Op> shapes = new LongTable<>();
  private final Digest digest = new Digest();

  Effects(Machine machine, StateSpace space, NamedLocations locations) {
    this.machine = machine;
    this.space = space;
    this.locations = locations;
  }

  /** Adds the actor's next action, which may be a step that is blocked. */
  void addNext(Effect effect) {
    int thread = Actors.thread(effect.actor);
    Op op = machine.op(thread);
    if (Actors.isBuffer(effect.actor)) {
      for (int store = 0; (store = machine.nextFlushable(thread, store)) != 0; ) {
        addStore(effect, thread, store);
      }
    } else if (!op.isBuffered()) {
      addStep(effect, op);
    }
    if ((Actors.isBuffer(effect.actor) || op.isBuffered())
        && machine.buffer(thread).isPerLocation()) {
      // A new store may overtake older ones, so it changes what the buffer can do next.
      effect.add(
          AccessSets.access(
              locations.of(space.ownerOfThread(thread), BUFFER_PLACE).number, AccessSets.WRITE),
          0);
    }
    effect.steps++;
  }

  /** A call that comes to a step which is blocked has seen that much. */
  void addLook(Effect effect) {
    Op op = machine.op(Actors.thread(effect.actor));
    for (int i = 0; i < op.size(); i++) {
      add(effect, op.location(i), AccessSets.READ);
    }
  }

  /** Whether the thread's next step touches a location that has been in a race. */
  boolean isContested(int thread) {
    Op op = machine.op(thread);
    for (int i = 0; i < op.size() && !op.isBuffered(); i++) {
      if (named(op.location(i)).contested) {
        return true;
      }
    }
    return false;
  }

  private void addStore(Effect effect, int thread, int store) {
    StoreBuffer buffer = machine.buffer(thread);
    for (int i = buffer.entry(store).firstPart(); i < buffer.entry(store).endPart(); i++) {
      add(effect, buffer.part(i).location(), AccessSets.WRITE);
    }
  }

  private void addStep(Effect effect, Op op) {
    int[] accesses = op.blocks() && effect.steps == 0 ? new int[op.size()] : null;
    for (int i = 0; i < op.size(); i++) {
      int location = op.location(i);
      boolean writes = op.blocks() ? op.mayWrite(i) : op.writesAt(i, machine.valueAt(location));
      boolean adds = op.addsBlindly(i) && machine.trace().commutes(location);
      int access =
          add(
              effect,
              location,
              adds ? AccessSets.ADD : writes ? AccessSets.WRITE : AccessSets.READ);
      if (accesses != null) {
        accesses[i] = access;
      }
    }
    if (accesses != null) {
      noteWait(effect, op, accesses);
    }
  }

  private void noteWait(Effect effect, Op op, int[] accesses) {
    int conditions = 0;
    int inexact = Wait.FURTHER;
    digest.clear();
    for (int i = 0; i < op.size(); i++) {
      conditions |= op.isCondition(i) ? Wait.bit(i) : 0;
      effect.holding |= op.unblocksAt(i, machine.valueAt(op.location(i))) ? Wait.bit(i) : 0;
      if (space.isExact(op.location(i))) {
        digest
            .add(op.lowestMatch(i))
            .add(op.highestMatch(i))
            .add(op.unblocksAt(i, op.lowestMatch(i)) ? 1 : 0);
      } else {
        inexact |= Wait.bit(i);
      }
    }
    long shape = digest.add(conditions).add(inexact).add(op.size()).low();
    Op copy = shapes.get(shape);
    if (copy == null) {
      copy = new Op().copy(op);
      shapes.put(shape, copy);
    }
    effect.wait = new Wait(effect.actor, accesses, copy, conditions, inexact, shape);
  }

  private int add(Effect effect, int location, int kind) {
    NamedLocations.Location named = named(location);
    named.ofAThread = space.isOfAThread(location);
    int access = AccessSets.access(named.number, kind);
    effect.add(access, machine.valueAt(location));
    if (effect.call == 0 && !Actors.isBuffer(effect.actor) && space.isOfALibrary(location)) {
      effect.add(AccessSets.access(named.number, AccessSets.OUTSIDE), 0);
    }
    return access;
  }

  private NamedLocations.Location named(int location) {
    return locations.of(space.ownerOf(location), space.placeOf(location));
  }
}
