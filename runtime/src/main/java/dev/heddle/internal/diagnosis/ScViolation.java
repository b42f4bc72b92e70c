package dev.heddle.internal.diagnosis;

import dev.heddle.internal.diagnosis.recording.Descriptions;
import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.machine.analysis.Cycles;
import dev.heddle.internal.machine.analysis.Dependencies;
import dev.heddle.internal.machine.analysis.Dependencies.Edge;
import dev.heddle.internal.primitive.access.Repairs;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * How a recorded execution goes beyond sequential consistency.
 *
 * @param cycle the order that SC would need, in words; empty if SC can give the execution
 * @param remedies the changes of which any fix must make at least one
 */
public record ScViolation(String cycle, List<Diagnosis.Mark> marks, Set<Change> remedies) {
  public static final ScViolation NONE = new ScViolation("", List.of(), Set.of());

  static ScViolation of(Dependencies graph, Recorder recorder, boolean onGraphs) {
    Cycles cycles = new Cycles(graph);
    List<List<Edge>> found = cycles.shortest();
    if (found.isEmpty()) {
      return NONE;
    }
    List<Diagnosis.Mark> marks = new ArrayList<>();
    for (Edge edge : found.get(0)) {
      if (onGraphs && edge.to() < edge.from()) {
        marks.addAll(staleness(edge, graph, recorder));
      } else if (cycles.isOvertaking(edge)) {
        int store = recorder.stepNumber(edge.from());
        int later = recorder.stepNumber(edge.to());
        marks.add(new Diagnosis.Mark(store, "delayed past step " + later));
        marks.add(new Diagnosis.Mark(later, "overtakes step " + store));
      }
    }
    Set<Change> remedies = new LinkedHashSet<>();
    for (List<Edge> cycle : found) {
      for (Edge edge : cycle) {
        if (onGraphs && edge.kind() == Dependencies.Kind.PROGRAM_ORDER) {
          strengthen(recorder.entries().get(edge.from()), ~Repairs.RELEASE, remedies);
          strengthen(
              recorder.entries().get(edge.to()), Repairs.RELEASE | Repairs.VOLATILE, remedies);
        } else if (cycles.isOvertaking(edge)) {
          addRemedies(edge, recorder, remedies);
        }
      }
    }
    return new ScViolation(describe(found.get(0), recorder), marks, remedies);
  }

  /** For an edge that leads back in time. */
  private static List<Diagnosis.Mark> staleness(Edge edge, Dependencies graph, Recorder recorder) {
    int step = recorder.stepNumber(edge.from());
    int missed = recorder.stepNumber(edge.to());
    if (edge.kind() != Dependencies.Kind.FROM_READ) {
      return List.of(new Diagnosis.Mark(step, "ordered before step " + missed));
    }
    int source = graph.sourceOf(edge.from());
    String took = source < 0 ? "the first value" : "step " + recorder.stepNumber(source);
    return List.of(
        new Diagnosis.Mark(missed, "missed by step " + step),
        new Diagnosis.Mark(step, "stale: took " + took + ", missed step " + missed));
  }

  /** Adds the changes that give an access any of these orderings that it lacks. */
  private static void strengthen(Recorder.Entry access, int helpful, Set<Change> remedies) {
    Cell cell = access.cell();
    if (cell == null || cell.isModel()) {
      return;
    }
    List<Change> changes = new ArrayList<>();
    if (access.verb() == Verb.READ || access.verb() == Verb.UPDATE) {
      changes.addAll(Change.applyingTo(cell, access.frames(), true));
    }
    if (access.verb() == Verb.WRITE || access.verb() == Verb.UPDATE) {
      changes.addAll(Change.applyingTo(cell, access.frames(), false));
    }
    for (Change change : changes) {
      if ((change.kind().repair & helpful & ~access.ordering()) != 0) {
        remedies.add(change);
      }
    }
  }

  /** A drain helps after any store from the delayed one on; a barrier, only against a store. */
  private static void addRemedies(Edge edge, Recorder recorder, Set<Change> remedies) {
    Recorder.Entry delayed = recorder.entries().get(edge.from());
    boolean byStore = recorder.entries().get(edge.to()).verb() == Verb.BUFFER;
    for (int i = edge.from(); i <= edge.to(); i++) {
      Recorder.Entry store = recorder.entries().get(i);
      if (store.strand() != delayed.strand() || store.verb() != Verb.BUFFER) {
        continue;
      }
      int helpful =
          (i < edge.to() ? Repairs.FENCE_AFTER | Repairs.VOLATILE : 0)
              | (i > edge.from() && byStore ? Repairs.RELEASE | Repairs.VOLATILE : 0);
      for (Change change :
          Change.applyingTo(Objects.requireNonNull(store.cell()), store.frames(), false)) {
        if ((change.kind().repair & helpful) != 0) {
          remedies.add(change);
        }
      }
    }
  }

  private static String describe(List<Edge> cycle, Recorder recorder) {
    StringBuilder text =
        new StringBuilder(
            "No SC run can give this execution. Each step would have to precede the next:");
    for (Edge edge : cycle) {
      Recorder.Entry entry = recorder.entries().get(edge.from());
      text.append("\n  step ").append(recorder.stepNumber(edge.from())).append(": ");
      text.append(entry.verb() == Verb.BUFFER ? "write" : entry.action());
      Cell cell = entry.cell();
      String name = cell == null ? "" : recorder.sourceName(cell);
      text.append(' ')
          .append(name.isEmpty() ? Descriptions.target(cell) : name)
          .append(entry.frames().describe());
      text.append("\n    ")
          .append(
              switch (edge.kind()) {
                case PROGRAM_ORDER -> "program order: its thread goes on to";
                case READS_FROM -> "reads-from: its value is taken by";
                case WRITE_ORDER -> "write order: it is overwritten by";
                case FROM_READ -> "from-read: what it read is overwritten by";
              });
    }
    return text + "\n  step " + recorder.stepNumber(cycle.get(0).from()) + " again.";
  }
}
