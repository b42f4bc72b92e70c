package dev.heddle.internal.search.graph;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.machine.graph.Graph;
import dev.heddle.internal.machine.graph.TooLarge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The search's whole state. A revisit is explored as soon as it is found, while the path that it
 * was found on waits, so the memory stays polynomial in the length of an execution.
 */
final class RevisitTree {
  /** The exploration of one revisit or, at the bottom, of the whole program. */
  static final class Level {
    /** The decisions before this one belong to the levels below. */
    int base;

    /** The end of the level below's path, which this level has replaced. */
    final PlainList<Decision> suspended = new PlainList<>();

    final Deque<Revisit> revisits = new ArrayDeque<>();
    Revisits.@Nullable Cursor cursor;
  }

  /** A level that has found all its revisits can let go of its graph. */
  private static final int REVISITS_AHEAD = 8;

  private static final int BYTES_PER_EVENT = 800;
  private static final long MAX_EVENTS = Runtime.getRuntime().maxMemory() / 3 / BYTES_PER_EVENT;

  final PlainList<Decision> path = new PlainList<>();
  final List<Level> levels = new ArrayList<>(List.of(new Level()));

  /** The last decision that is planned for the next execution. */
  int departure = -1;

  private final Graph graph;
  private final Revisits finder;
  private final PlainList<Decision> spareDecisions = new PlainList<>();
  private final PlainList<Revisits.Cursor> spareCursors = new PlainList<>();
  private long eventsHeld;

  RevisitTree(Graph graph, boolean anyOrder) {
    this.graph = graph;
    this.finder = new Revisits(path, graph, anyOrder);
  }

  Decision extend(long signature, @Nullable Revisit revisit) {
    Decision decision = spareDecisions.isEmpty() ? new Decision() : spareDecisions.pop();
    path.add(decision.reset(signature, revisit));
    return decision;
  }

  void truncate(int length) {
    while (path.size() > length) {
      spareDecisions.add(path.pop());
    }
  }

  /** Takes over the graph of the execution that just ended, if it may hold revisits. */
  void finish() {
    boolean revisited = departure >= 0 && path.get(departure).revisit != null;
    int first = revisited ? departure : departure + 1;
    int last = path.size() - 1;
    while (last >= first && path.get(last).sources.size() == 0) {
      last--;
    }
    if (last >= first) {
      Revisits.Cursor cursor =
          spareCursors.isEmpty() ? new Revisits.Cursor(graph.newEmpty()) : spareCursors.pop();
      cursor.graph.swap(graph);
      cursor.firstWriter = first;
      cursor.moveTo(last, 0);
      eventsHeld += cursor.graph.size();
      top().cursor = cursor;
    }
  }

  /** Plans the next execution, unless time runs out first. Returns false if there is none. */
  boolean advance(BooleanSupplier outOfTime) {
    while (true) {
      Level level = top();
      findRevisits(level, REVISITS_AHEAD, outOfTime);
      if (!level.revisits.isEmpty()) {
        descend(level.revisits.remove());
        return true;
      } else if (level.cursor != null) {
        return true;
      }
      for (departure = path.size() - 1; departure >= level.base; departure--) {
        if (path.get(departure).hasAlternative()) {
          path.get(departure).chosen++;
          return true;
        }
      }
      if (levels.size() == 1) {
        return false;
      }
      ascend();
    }
  }

  /** Whether the last call of {@link #advance} ran out of time. */
  boolean isUndecided() {
    return top().cursor != null;
  }

  /** Turns every graph that is held into its revisits, which are plain values. */
  void findAllRevisits() {
    PlainList<Decision> current = new PlainList<>();
    current.addAll(path, 0);
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      findRevisits(level, Integer.MAX_VALUE, () -> false);
      path.truncate(Math.max(0, level.base - 1));
      path.addAll(level.suspended, 0);
    }
    path.clear();
    path.addAll(current, 0);
  }

  /** The path as it is when a level goes on. Of the top level's, only the plan counts. */
  PlainList<Decision> pathOf(int level) {
    PlainList<Decision> decisions = new PlainList<>();
    decisions.addAll(path, 0);
    for (int above = levels.size() - 1; above > level; above--) {
      decisions.truncate(levels.get(above).base - 1);
      decisions.addAll(levels.get(above).suspended, 0);
    }
    return decisions;
  }

  /** Drops the levels under this one, which have nothing left to do. */
  void dropBelow(int level) {
    for (int i = 1; i <= level; i++) {
      eventsHeld -= levels.get(i).suspended.size();
    }
    levels.subList(0, level).clear();
    levels.get(0).suspended.clear();
  }

  /** Makes way for a saved tree. */
  void clear() {
    path.clear();
    levels.clear();
    eventsHeld = 0;
  }

  private void findRevisits(Level level, int wanted, BooleanSupplier outOfTime) {
    Revisits.Cursor cursor = level.cursor;
    if (cursor == null) {
      return;
    }
    while (!cursor.isDone() && level.revisits.size() < wanted && !outOfTime.getAsBoolean()) {
      finder.findSome(cursor, level.revisits);
    }
    if (cursor.isDone()) {
      eventsHeld -= cursor.graph.size();
      spareCursors.add(cursor);
      level.cursor = null;
    }
  }

  private void descend(Revisit revisit) {
    departure = revisit.decision();
    Level level = new Level();
    level.base = departure + 1;
    level.suspended.addAll(path, departure);
    path.truncate(departure);
    extend(level.suspended.get(0).signature, revisit);
    levels.add(level);
    eventsHeld += level.suspended.size();
    if (eventsHeld > MAX_EVENTS) {
      throw new TooLarge("The search's state has outgrown a third of the heap.");
    }
  }

  private void ascend() {
    Level level = levels.remove(levels.size() - 1);
    truncate(level.base - 1);
    path.addAll(level.suspended, 0);
    eventsHeld -= level.suspended.size();
  }

  private Level top() {
    return levels.get(levels.size() - 1);
  }
}
