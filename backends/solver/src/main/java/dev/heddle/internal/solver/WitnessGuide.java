package dev.heddle.internal.solver;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Leads a real run along a witness. A step that is one of its events waits for those that it has to
 * follow, and any other is taken at once. Past the witness, the thread that is to fail goes first.
 * Only the run itself is ever reported, so a wrong match here can cost a failure, but not invent
 * one.
 */
final class WitnessGuide implements Guide {
  private static final int LONGEST_ENDING = 10_000;

  private final Runner runner;
  private final Machine machine;
  private final Witness witness;
  private final Set<String> shared;
  private final List<String> culprits;
  private final Guide afterwards;
  private final Map<Strand, Witness.Course> courses = new HashMap<>();

  /**
   * The events that have been run, and of those the writes that are still in a buffer, by their
   * flushes.
   */
  private final BitSet done = new BitSet();

  private final Map<Long, LiftedEvent> buffered = new HashMap<>();
  private @Nullable LiftedEvent lastStore;
  private int stepsPastTheEnd;

  WitnessGuide(Runner runner, Witness witness) {
    this.runner = runner;
    this.machine = runner.machine();
    this.witness = witness;
    this.shared = witness.sharedFamilies();
    this.culprits = witness.culprits();
    this.afterwards = new Script(machine);
  }

  @Override
  public long next() {
    if (!runner.entrance().isPassed()) {
      return afterwards.next();
    }
    long action = stepsPastTheEnd == 0 ? planned() : Action.NONE;
    if (action != Action.NONE) {
      return action;
    }
    stepsPastTheEnd++;
    for (Strand strand : runner.strands().started()) {
      if (culprits.contains(strand.lineage.path)
          && stepsPastTheEnd < LONGEST_ENDING
          && !strand.hasEnded()
          && machine.canStep(strand.id)) {
        return Action.step(strand.id, 0);
      }
    }
    return afterwards.next();
  }

  @Override
  public void taken() {
    if (lastStore != null) {
      buffered.put(
          Action.flush(machine.running(), machine.lastStore(machine.running())), lastStore);
      lastStore = null;
    }
  }

  @Override
  public Stop stop() {
    return Stop.NONE;
  }

  private long planned() {
    Ints threads = machine.threads();
    int first = Math.max(0, threads.indexOf(machine.running()));
    for (int i = 0; i < threads.size(); i++) {
      Strand strand = runner.strands().get(threads.get((first + i) % threads.size()));
      long action = flushOf(strand.id);
      action = action != Action.NONE || !machine.isAnnounced(strand.id) ? action : stepOf(strand);
      if (action != Action.NONE) {
        return action;
      }
    }
    return Action.NONE;
  }

  private long flushOf(int thread) {
    for (int store = 0; (store = machine.nextFlushable(thread, store)) != 0; ) {
      LiftedEvent write = buffered.get(Action.flush(thread, store));
      if (write == null || witness.olderThan(write).allMatch(this::isInMemory)) {
        buffered.remove(Action.flush(thread, store));
        return Action.flush(thread, store);
      }
    }
    return Action.NONE;
  }

  private long stepOf(Strand strand) {
    Witness.Course course =
        courses.computeIfAbsent(strand, first -> witness.courseOf(strand.lineage.path));
    Verb verb = strand.next.verb();
    if ((verb == Verb.INPUT || verb == Verb.CHOOSE) && !course.inputs().isEmpty()) {
      LiftedProgram.Input input = course.inputs().remove();
      long option = witness.values.of(input.value()) - witness.values.of(input.min());
      return Action.step(
          strand.id, option >= 0 && option < strand.op().options() ? (int) option : 0);
    }
    String family = familyOf(verb, strand.next.subject());
    if (!shared.contains(family)) {
      return machine.canStep(strand.id) ? Action.step(strand.id, 0) : Action.NONE;
    }
    Cell cell = Objects.requireNonNull(strand.next.subject());
    long offset = cell.offset;
    // The JDK's own code, which was not lifted, has arrays too.
    boolean isElement = family.equals(LiftedProgram.ELEMENTS);
    LiftedProgram.Touch touch =
        course.touches().stream()
            .filter(
                each ->
                    each.family().equals(family)
                        && (!isElement || each.type() == cell.object.reference().getClass())
                        && each.writes() == (verb != Verb.READ)
                        && (each.offset() == offset || offset < 0))
            .findFirst()
            .orElse(null);
    LiftedEvent event = touch == null ? null : touch.event();
    long action = Action.step(strand.id, event == null ? 0 : staleness(event));
    if ((touch == null && course.touches().isEmpty())
        || (event != null && !isDue(event, verb))
        || !machine.isEnabled(action)) {
      return Action.NONE;
    }
    while (touch != null && !course.touches().remove().equals(touch)) {
      // Those before it were no steps.
    }
    if (event != null) {
      done.set(event.index());
      lastStore = verb == Verb.BUFFER ? event : null;
    }
    return action;
  }

  /**
   * On a graph, an access can take or follow any write that is there. Otherwise it meets the
   * newest.
   */
  private boolean isDue(LiftedEvent event, Verb verb) {
    if (machine.views() != null) {
      return witness.sourcesOf(event).allMatch(source -> done.get(source.index()));
    }
    return verb == Verb.BUFFER
        || (witness
                .sourcesOf(event)
                .allMatch(source -> isInMemory(source) || source.thread().equals(event.thread()))
            && witness.olderThan(event).allMatch(this::isInMemory));
  }

  /**
   * A graph's option: how many of the writes so far are newer than the one that the access meets.
   */
  private int staleness(LiftedEvent event) {
    return machine.views() == null
        ? 0
        : (int) witness.newerThan(event).filter(this::isInMemory).count();
  }

  private boolean isInMemory(LiftedEvent event) {
    return done.get(event.index()) && !buffered.containsValue(event);
  }

  private static String familyOf(Verb verb, @Nullable Cell cell) {
    return switch (verb) {
      case LOCK, TRY_LOCK, UNLOCK -> LiftedProgram.LOCKS;
      case READ, WRITE, BUFFER, UPDATE ->
          cell == null || cell.isModel()
              ? ""
              : cell.family instanceof FieldInfo field ? field.key : LiftedProgram.ELEMENTS;
      default -> "";
    };
  }
}
