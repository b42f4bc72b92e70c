package dev.heddle.internal.solver;

import dev.heddle.internal.primitive.environment.Inputs;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.solver.formula.Communication;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.term.Valuation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One execution that the solver has found: what each thread accesses and takes as input, in order.
 */
final class Witness {
  /** What one thread has yet to do. */
  record Course(Deque<LiftedProgram.Touch> touches, Deque<LiftedProgram.Input> inputs) {}

  final Valuation values;
  private final LiftedProgram program;
  private final Communication communication;

  /** Of each thread that starts, its place in the tree of who started whom. */
  private final Map<LiftedThread, String> paths = new HashMap<>();

  /** The tries at a lock that fail. A real thread just waits there. */
  private final Set<Integer> waits = new HashSet<>();

  Witness(LiftedProgram program, Communication communication, Valuation values) {
    this.program = program;
    this.communication = communication;
    this.values = values;
    Map<String, Integer> children = new HashMap<>();
    for (LiftedThread thread : program.threads) {
      String parent = paths.get(thread.parent);
      if (values.holds(thread.started)) {
        paths.put(
            thread, parent == null ? "0" : parent + "." + children.merge(parent, 1, Integer::sum));
      }
    }
    halts(Halt.Kind.LOCKED).forEach(halt -> halt.reads().forEach(read -> waits.add(read.index())));
  }

  List<Halt> halts(Halt.Kind kind) {
    return program.halts.stream()
        .filter(halt -> halt.kind() == kind && values.holds(halt.guard()))
        .toList();
  }

  /** The paths of the threads that are to fail. */
  List<String> culprits() {
    return Stream.of(Halt.Kind.FAILS, Halt.Kind.CUT)
        .flatMap(kind -> halts(kind).stream())
        .map(halt -> paths.getOrDefault(halt.thread(), ""))
        .toList();
  }

  /** The families that have a shared location. */
  Set<String> sharedFamilies() {
    return program.sharedFamilies;
  }

  /** The keys that make its events steps of a real run, and give that its inputs. */
  List<String> refinements() {
    List<String> keys = new ArrayList<>();
    for (String family : sharedFamilies()) {
      if (!family.equals(LiftedProgram.LOCKS)) {
        keys.add(family.equals(LiftedProgram.ELEMENTS) ? Refinements.ALL_ELEMENTS : family);
      }
    }
    paths.forEach(
        (thread, path) -> {
          int number = 0;
          for (LiftedProgram.Input input : courseOf(path).inputs) {
            if (input.isNumbered()
                && !Inputs.isEnumerated(values.of(input.min()), values.of(input.max()))) {
              keys.addAll(Inputs.keysFor(path, number, values.of(input.value())));
            }
            number += input.isNumbered() ? 1 : 0;
          }
        });
    return keys;
  }

  Course courseOf(String path) {
    Course course = new Course(new ArrayDeque<>(), new ArrayDeque<>());
    Set<String> shared = sharedFamilies();
    for (LiftedProgram.Touch touch : program.touches) {
      if (path.equals(paths.get(touch.thread()))
          && shared.contains(touch.family())
          && values.holds(touch.guard())
          && (touch.event() == null || happens(touch.event()))) {
        course.touches.add(touch);
      }
    }
    program.inputs.stream()
        .filter(input -> path.equals(paths.get(input.thread())) && values.holds(input.guard()))
        .forEach(course.inputs::add);
    return course;
  }

  /** The writes that an event reads from. */
  Stream<LiftedEvent> sourcesOf(LiftedEvent event) {
    return beside(event).filter(write -> values.holds(communication.takes(event, write)));
  }

  /** The writes that are newer than the event, or than the write that it reads. */
  Stream<LiftedEvent> newerThan(LiftedEvent event) {
    return beside(event).filter(write -> isBefore(event, write));
  }

  /** The accesses that reach memory before the event does. */
  Stream<LiftedEvent> olderThan(LiftedEvent event) {
    return beside(event).filter(other -> isBefore(other, event));
  }

  private boolean isBefore(LiftedEvent access, LiftedEvent write) {
    return values.holds(communication.isOlder(access, write))
        || values.holds(communication.misses(access, write));
  }

  private Stream<LiftedEvent> beside(LiftedEvent event) {
    return Objects.requireNonNull(event.location()).events.stream().filter(this::happens);
  }

  private boolean happens(LiftedEvent event) {
    return values.holds(event.guard()) && !waits.contains(event.index());
  }
}
