package dev.heddle.internal.explore;

import dev.heddle.internal.report.Diagnosis;
import dev.heddle.internal.sched.Repairs;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.search.Cycles;
import dev.heddle.internal.search.Dependencies;
import dev.heddle.internal.search.Dependencies.Edge;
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
record Weakness(String cycle, List<Diagnosis.Mark> marks, Set<Change> remedies) {
  static final Weakness NONE = new Weakness("", List.of(), Set.of());

  static Weakness of(Dependencies graph, Recorder recorder) {
    Cycles cycles = new Cycles(graph);
    List<List<Edge>> found = cycles.shortest();
    if (found.isEmpty()) {
      return NONE;
    }
    List<Diagnosis.Mark> marks = new ArrayList<>();
    for (Edge edge : found.get(0)) {
      if (cycles.isOvertaking(edge)) {
        int store = recorder.stepNumber(edge.from());
        int later = recorder.stepNumber(edge.to());
        marks.add(new Diagnosis.Mark(store, "delayed past step " + later));
        marks.add(new Diagnosis.Mark(later, "overtakes step " + store));
      }
    }
    Set<Change> remedies = new LinkedHashSet<>();
    for (List<Edge> cycle : found) {
      for (Edge edge : cycle) {
        if (cycles.isOvertaking(edge)) {
          addRemedies(edge, recorder, remedies);
        }
      }
    }
    return new Weakness(describe(found.get(0), recorder), marks, remedies);
  }

  /** A drain helps after any store from the delayed one on; a barrier, only against a store. */
  private static void addRemedies(Edge edge, Recorder recorder, Set<Change> remedies) {
    Recorder.Entry delayed = recorder.entries().get(edge.from());
    boolean byStore = recorder.entries().get(edge.to()).verb == Verb.BUFFER;
    for (int i = edge.from(); i <= edge.to(); i++) {
      Recorder.Entry store = recorder.entries().get(i);
      if (store.strand != delayed.strand || store.verb != Verb.BUFFER) {
        continue;
      }
      int helpful =
          (i < edge.to() ? Repairs.FENCE_AFTER | Repairs.VOLATILE : 0)
              | (i > edge.from() && byStore ? Repairs.RELEASE | Repairs.VOLATILE : 0);
      for (Change change : Change.applyingTo(Objects.requireNonNull(store.cell), store.frames)) {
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
      text.append(entry.verb == Verb.BUFFER ? "write" : entry.action);
      text.append(' ').append(Texts.target(entry.cell)).append(entry.frames.describe());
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
