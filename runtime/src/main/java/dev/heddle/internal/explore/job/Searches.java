package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.graph.GraphViews;
import dev.heddle.internal.refinement.Merges;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.StateSpace;
import dev.heddle.internal.search.SystematicSearch;
import dev.heddle.internal.search.bounded.BoundedSearch;
import dev.heddle.internal.search.cyclic.CyclicSearch;
import dev.heddle.internal.search.dpor.Dpor;
import dev.heddle.internal.search.graph.GraphSearch;
import dev.heddle.internal.search.merging.MergingSearch;
import dev.heddle.internal.statespace.ExpectedLoop;
import dev.heddle.internal.statespace.ProgramStates;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one place that names the systematic searches. A new one is a further line here. */
public final class Searches {
  /** The states may take this much of the JVM's heap. */
  private static final long STATE_BYTES = Runtime.getRuntime().maxMemory() / 4;

  /** A wait takes some turns before it is known for one. */
  private static final int RECURRENCES_OF_A_WAIT = 20;

  /** Where states are merged, each of these gives way to a later one if it cannot go on. */
  private enum Method {
    MERGING,
    CYCLIC,
    PLAIN
  }

  private final Runner runner;
  private final Refinements refinements;
  private Method method = Method.MERGING;
  private @Nullable ProgramStates states;
  private String setback = "";

  public Searches(Runner runner) {
    this.runner = runner;
    this.refinements = runner.refinements();
  }

  /** A search from the start, as the settings and refinements ask for it. */
  public SystematicSearch next() {
    Settings settings = runner.settings;
    Machine machine = runner.machine();
    if (refinements.has(Merges.HISTORIES.key())) {
      method = Method.PLAIN;
      states = null;
      List<String> keys = new ArrayList<>(ExpectedLoop.without(refinements.keys()));
      keys.removeAll(List.of(Merges.ON.key(), Merges.LOOPS_RUN.key()));
      refinements.restore(keys);
    }
    if (machine.views() instanceof GraphViews graphs) {
      return new GraphSearch(machine, graphs, settings.ignoresWriteOrder());
    } else if (settings.preemptionBound() != Integer.MAX_VALUE) {
      return new BoundedSearch(machine, settings.preemptionBound());
    } else if (!settings.merges() || !refinements.has(Merges.ON.key())) {
      return new Dpor(machine);
    }
    StateSpace.Obstacle obstacle = states == null ? null : states.renew();
    if (obstacle == StateSpace.Obstacle.CYCLE
        || (obstacle == null && refinements.has(Merges.LONG_LOOPS.key()))) {
      runLoops();
    } else if (obstacle != null) {
      giveUp(obstacle);
    }
    return switch (method) {
      case MERGING ->
          new MergingSearch(
              machine,
              states(),
              STATE_BYTES,
              refinements.has(Merges.LOOPS_RUN.key()) ? 0 : RECURRENCES_OF_A_WAIT);
      case CYCLIC -> new CyclicSearch(machine, states(), STATE_BYTES, settings.requireProgress());
      case PLAIN -> new Dpor(machine);
    };
  }

  /** For a worker: the search that its parent has, which may have given up merging. */
  public SystematicSearch named(String name) {
    method = name.equals(Dpor.class.getName()) ? Method.PLAIN : method;
    SystematicSearch search = next();
    if (!search.getClass().getName().equals(name)) {
      throw new IllegalStateException("The same options have led to another search than " + name);
    }
    return search;
  }

  /** Whether the current search has to start again. */
  public boolean isOutdated() {
    return states != null && states.isOutdated();
  }

  /** Whether it has to give way to another kind of search. */
  public boolean hasMetAnObstacle() {
    return states != null && states.hasObstacle();
  }

  /** Whether cycles of states are still to be tried. */
  boolean mayRunLoops() {
    return method == Method.MERGING && refinements.has(Merges.ON.key());
  }

  /** Has the next search be the one for cycles, unless that has been tried. */
  void runLoops() {
    if (method == Method.MERGING) {
      method = Method.CYCLIC;
      states = null;
      refinements.add(Merges.LOOPS_RUN.key());
    }
  }

  /** Whether the search has nothing that a plain one lacks. */
  boolean hasGivenUp() {
    return method == Method.PLAIN;
  }

  /** Why states are no longer merged; empty if they are. */
  String setback() {
    return setback;
  }

  /** For a search that has come to its end. */
  public void addAssumptions() {
    if (states != null) {
      states.addAssumptions(runner.assumptions());
    }
  }

  private ProgramStates states() {
    states = states == null ? runner.newStates(method == Method.MERGING) : states;
    return states;
  }

  private void giveUp(StateSpace.Obstacle obstacle) {
    method = Method.PLAIN;
    states = null;
    setback =
        "States were not merged, since "
            + switch (obstacle) {
              case THREADS -> "the test starts more than " + Actors.MOST_THREADS + " threads.";
              case MEMORY ->
                  "their graph needs more than a quarter of the heap. Does a counter grow for ever?";
              case SLEEPER -> "threads go round a loop while time has to pass.";
              case CYCLE, UNREADABLE -> "they cannot be read in a loop that may never end.";
            };
    refinements.restore(
        ExpectedLoop.without(refinements.keys()).stream()
            .filter(key -> !key.equals(Merges.LOOPS_RUN.key()))
            .toList());
  }
}
