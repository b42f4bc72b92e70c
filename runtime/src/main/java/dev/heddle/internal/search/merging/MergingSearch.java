package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import dev.heddle.internal.search.StateSpace;
import dev.heddle.internal.search.StateView;
import dev.heddle.internal.search.SystematicSearch;
import dev.heddle.internal.search.TurnOrder;
import java.util.function.BooleanSupplier;

/**
 * Source-DPOR with sleep sets (Abdulla et al., <i>Stateless Model Checking for TSO and PSO</i>,
 * section 4.1), which cuts an execution at a state whose futures have been run. Those futures could
 * still race with the new path, so the state keeps a summary of them, and {@link SummaryRaces}
 * treats it just as it treats a future that was really run. A state that is still on the path is
 * never cut, so no thread is ignored: a program with cycles is left to another search.
 */
public final class MergingSearch implements SystematicSearch, Divisible {
  private static final int LONGEST_CALL = 2_000;
  private static final int MOST_SCOUTS = 4;

  private final Machine machine;
  private final StateSpace space;
  private final NamedLocations locations = new NamedLocations();
  private final Actors actors;
  private final Effects effects;
  private final StateTable table;
  private final SharedVisits shared = new SharedVisits();
  private final VisitPath path;
  private final TurnOrder turns;
  private final int mostRecurrences;
  private int depth;
  private int departure = -1;
  private int scouts = MOST_SCOUTS;

  /** The thread whose turn is under way and may have further steps, or 0; and its steps so far. */
  private int caller;

  private int callSteps;

  /** By thread, the depth of its last turn in the plan. Until then nobody asks for its stack. */
  private final int[] lastTurns = new int[Actors.MOST_THREADS + 1];

  /** Whether the execution was only run to learn what the turn of a sleeper does. */
  private boolean probing;

  private boolean merged;
  private boolean advanced;
  private Stop stop = Stop.NONE;

  /**
   * @param bytes the most that the table of states may take
   * @param mostRecurrences how often a state may recur on one path, as it does in the first turns
   *     of a wait
   */
  public MergingSearch(Machine machine, StateSpace space, long bytes, int mostRecurrences) {
    this.machine = machine;
    this.space = space;
    this.actors = new Actors(machine);
    this.effects = new Effects(machine, space, locations);
    this.table = new StateTable(locations, bytes);
    this.path = new VisitPath(space, locations, table, shared);
    this.turns =
        new TurnOrder(
            machine,
            thread ->
                (space.callOf(thread) != 0 || !space.isRelease(thread))
                    && effects.isContested(thread));
    this.mostRecurrences = mostRecurrences;
  }

  @Override
  public void begin() {
    path.truncate(departure + 1);
    if (departure >= 0) {
      path.last().turnTo(path.last().actor, path.last().option);
    }
    for (int thread = 0; thread < lastTurns.length; thread++) {
      lastTurns[thread] = -1;
    }
    for (int i = 0; i <= departure; i++) {
      int actor = path.get(i).actor;
      if (actor >= 0 && !Actors.isBuffer(actor)) {
        lastTurns[Actors.thread(actor)] = i;
      }
    }
    depth = caller = 0;
    merged = probing = false;
    stop = Stop.NONE;
    turns.reset();
    space.begin();
  }

  @Override
  public long next() {
    if (stop != Stop.NONE) {
      return Action.NONE;
    } else if (caller != 0 && continuesCall()) {
      return step(Action.step(caller, 0));
    } else if (depth == 0 && isAlone()) {
      return Action.step(1, 0);
    } else if (!actors.fit()) {
      space.giveUp(StateSpace.Obstacle.THREADS);
      return Action.NONE;
    }
    long enabled = actors.enabled();
    Visit visit = depth <= departure ? retrace(path.get(depth), enabled) : explore(extend(enabled));
    depth += stop == Stop.DIVERGED ? 0 : 1;
    caller = callSteps = 0;
    if (stop != Stop.NONE) {
      return Action.NONE;
    } else if (visit.actor >= 0 && visit.action == Action.NONE) {
      prepare(visit);
      if (stop != Stop.NONE) {
        return Action.NONE;
      }
    }
    if ((visit.actor < 0
            || (!Actors.isBuffer(visit.actor) && Actors.thread(visit.actor) != machine.running()))
        && lastTurns[machine.running()] < depth) {
      visit.suspension = space.suspend(visit.suspension);
    }
    return visit.actor < 0 || Actors.isBuffer(visit.actor) ? visit.action : step(visit.action);
  }

  @Override
  public void taken() {
    // All that counts of an action was noted before it was taken.
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public boolean isRetracing() {
    return depth <= departure;
  }

  @Override
  public boolean followedThePlan() {
    return depth > departure;
  }

  @Override
  public boolean wasMerged() {
    return merged;
  }

  @Override
  public long states() {
    return table.size();
  }

  @Override
  public double coverage() {
    return path.coverage();
  }

  @Override
  public boolean hasAdvanced() {
    return advanced;
  }

  @Override
  public boolean advance(BooleanSupplier outOfTime) {
    if (path.last().actor >= 0) {
      addBlocked(extend(0));
    }
    path.last().coverage += stop == Stop.NONE ? 1 : 0;
    path.last().general = space.review(stop == Stop.NONE);
    if (scouts > 0 && !probing) {
      return scout(outOfTime);
    }
    advanced = false;
    while (!advanced && !outOfTime.getAsBoolean()) {
      advanced = path.retreat() || path.length() == 0;
    }
    departure = path.length() - 1;
    return departure >= 0;
  }

  @Override
  public void take(Part part) {
    shared.take(part);
    path.truncate(0);
    departure = -1;
  }

  @Override
  public Remains remains(Occasion occasion) {
    if (occasion == Occasion.DEMAND && shared.divide(path)) {
      departure = -1;
    }
    return shared.remains(occasion);
  }

  /**
   * The first executions only find out which locations are contested. A path that was chosen
   * without that has few junctions, and much of the search would hang on it.
   */
  private boolean scout(BooleanSupplier outOfTime) {
    int known = locations.contested();
    boolean branches = false;
    path.last().general = false;
    while (path.length() > 0 && !outOfTime.getAsBoolean()) {
      branches |= path.retreat();
    }
    advanced = path.length() == 0;
    scouts = locations.contested() > known ? scouts - 1 : 0;
    return branches || !advanced;
  }

  /** Until there is a second actor or a choice, no step needs a visit. */
  private boolean isAlone() {
    Op op = machine.op(1);
    return machine.threads().size() == 1
        && machine.canStep(1)
        && op.options() == 1
        && !op.spawns()
        && !op.isBuffered();
  }

  private long step(long action) {
    int thread = Action.thread(action);
    caller =
        machine.op(thread).options() == 1
                && !machine.op(thread).isBuffered()
                && space.callOf(thread) != 0
            ? thread
            : 0;
    callSteps++;
    space.stepping(thread);
    return action;
  }

  /** Nothing here depends on another actor, except whether the step is blocked. */
  private boolean continuesCall() {
    Op op = machine.op(caller);
    if (!space.continuesCall(caller)
        || op.options() > 1
        || op.isBuffered()
        || op.yields()
        || callSteps == LONGEST_CALL) {
      return false;
    }
    Effect effect = depth > departure ? path.get(depth - 1).effect : null;
    boolean possible = machine.canStep(caller);
    if (effect != null && possible) {
      effects.addNext(effect);
    } else if (effect != null) {
      effects.addLook(effect);
    }
    return possible;
  }

  private Visit extend(long enabled) {
    Visit last = path.length() == 0 ? null : path.last();
    if (last != null && last.effect != null && last.effect.call != 0) {
      int thread = Actors.thread(last.actor);
      if (space.isResting(thread) && machine.isBlocked(thread)) {
        last.effect.idle = last.rests(last.actor);
        last.effect.commuteWithItsLike(locations);
      }
    }
    Visit visit = path.extend(enabled);
    visit.fixed = machine.isOrderFixed();
    return visit;
  }

  private Visit retrace(Visit visit, long enabled) {
    if (enabled != visit.enabled
        || (visit.action != Action.NONE && visit.signature != signature(visit))) {
      stop = Stop.DIVERGED;
    }
    return visit;
  }

  private Visit explore(Visit visit) {
    if (depth > 0 && shared.isElder(depth - 1, path.get(depth - 1))) {
      probing = true;
      stop = Stop.REDUNDANT;
      return visit;
    } else if (depth < shared.size()) {
      visit.resting = resting(visit.enabled);
      stop = shared.begin(depth, visit) ? stop : Stop.DIVERGED;
      return visit;
    } else if ((visit.enabled & ~visit.asleep) == 0) {
      stop = visit.enabled != 0 ? Stop.REDUNDANT : Stop.NONE;
      addBlocked(visit);
      return visit;
    }
    visit.resting = resting(visit.enabled);
    long action = turns.next(visit.enabled, visit.asleep);
    if (turns.isAtAJunction()) {
      lookUp(visit);
    }
    if (!visit.again) {
      // A resting worker goes first, since there is nothing else to try if it turns out idle.
      long workers = turns.isAtAJunction() ? visit.resting & ~visit.asleep : 0;
      visit.turnTo(workers != 0 ? Actors.first(workers) : Actors.of(action), 0);
    } else if (!visit.turnToNext()) {
      merged = true;
      stop = Stop.REDUNDANT;
    }
    return visit;
  }

  private long resting(long actors) {
    long resting = 0;
    for (long left = actors; left != 0; left &= left - 1) {
      int actor = Actors.first(left);
      resting |=
          !Actors.isBuffer(actor) && space.isResting(Actors.thread(actor)) ? Actors.bit(actor) : 0;
    }
    return resting;
  }

  private void lookUp(Visit visit) {
    visit.suspension = space.suspend(null);
    StateView view = space.read();
    if (view != null) {
      table.lookUp(visit, view);
      if (path.recurs() && ++visit.recurrences > mostRecurrences) {
        space.giveUp(StateSpace.Obstacle.CYCLE);
      }
    }
  }

  private void prepare(Visit visit) {
    visit.options = actors.options(visit.actor);
    visit.signature = signature(visit);
    if (!shared.meet(depth - 1, visit)) {
      stop = Stop.DIVERGED;
      return;
    }
    visit.action = actors.action(visit.actor, visit.option);
    visit.effect =
        visit.newEffect(
            visit.actor,
            Actors.isBuffer(visit.actor) ? 0 : space.callOf(Actors.thread(visit.actor)));
    effects.addNext(visit.effect);
    space.followOrder();
  }

  /** A step that is blocked here may have been possible earlier. */
  private void addBlocked(Visit visit) {
    Ints threads = machine.threads();
    for (int i = 0; i < threads.size(); i++) {
      if (machine.isBlocked(threads.get(i))) {
        Effect blocked = visit.newEffect(Actors.stepper(threads.get(i)), 0);
        effects.addNext(blocked);
        blocked.finish();
        visit.futures.add(LaterAccesses.of(blocked));
      }
    }
  }

  private long signature(Visit visit) {
    return machine.signature(Actors.thread(visit.actor));
  }
}
