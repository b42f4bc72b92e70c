package dev.heddle.internal.search.graph;

import dev.heddle.internal.collect.Bytes;
import dev.heddle.internal.collect.Digest;
import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.search.Branching;
import dev.heddle.internal.search.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides a tree. The decisions under the base of its lowest level are shared. Subtrees are
 * independent but for one thing: a later write may show that an earlier operation is to be deferred
 * too. Several parts may see that, so it is asked for as any other alternative is.
 */
final class SharedDecisions {
  private static final byte[] NO_MOVE = {};

  private SharedDecisions() {}

  /** For a tree that was just restored from the part. */
  static void begin(RevisitTree tree, Part part) {
    if (!part.alternatives().isEmpty()) {
      tree.path.get(tree.departure).chosen = (int) part.own().id();
    }
    PlainList<Decision> path = tree.pathOf(0);
    for (int place = 0; place < tree.levels.get(0).base; place++) {
      path.get(place).asked = path.get(place).alternatives();
    }
  }

  /**
   * Gives up the earliest piece of the lowest level that has any. All before that becomes shared,
   * and has nothing else to try. Returns the piece if it is a revisit.
   */
  static List<Part> divide(RevisitTree tree) {
    tree.truncate(tree.departure + 1);
    for (int number = 0; number < tree.levels.size(); number++) {
      RevisitTree.Level level = tree.levels.get(number);
      PlainList<Decision> path = tree.pathOf(number);
      int fork = level.base;
      while (fork < path.size() && !path.get(fork).hasAlternative()) {
        fork++;
      }
      Revisit revisit = earliest(level.revisits);
      if (revisit != null && revisit.decision() <= fork) {
        level.revisits.removeIf(each -> each.actions() == revisit.actions());
        share(tree, number, path, revisit.decision());
        return List.of(partOf(revisit, path));
      } else if (fork < path.size()) {
        share(tree, number, path, fork + 1);
        return List.of();
      }
    }
    return List.of();
  }

  /** The alternatives of shared decisions that have not been asked for. */
  static List<Branching> ask(RevisitTree tree) {
    List<Branching> branchings = new ArrayList<>();
    PlainList<Decision> path = tree.pathOf(0);
    Digest way = new Digest();
    for (int place = 0; place < tree.levels.get(0).base; place++) {
      Decision decision = path.get(place);
      List<Part.Alternative> wanted = new ArrayList<>();
      for (;
          decision.revisit == null && decision.asked < decision.alternatives();
          decision.asked++) {
        wanted.add(new Part.Alternative(decision.asked, NO_MOVE));
      }
      if (!wanted.isEmpty()) {
        Part.Alternative taken = new Part.Alternative(decision.chosen, NO_MOVE);
        branchings.add(new Branching(way.high(), way.low(), stem(path, place + 1), taken, wanted));
      }
      way.add(decision.chosen);
      for (byte each : decision.revisit == null ? NO_MOVE : Bytes.of(decision.revisit::write)) {
        way.add(each);
      }
    }
    return branchings;
  }

  private static void share(RevisitTree tree, int level, PlainList<Decision> path, int count) {
    int before = tree.levels.get(0).base;
    PlainList<Decision> shared = tree.pathOf(0);
    tree.dropBelow(level);
    RevisitTree.Level lowest = tree.levels.get(0);
    lowest.base = Math.max(lowest.base, count);
    for (int place = 0; place < lowest.base; place++) {
      if (place >= before || shared.get(place) != path.get(place)) {
        path.get(place).asked = path.get(place).chosen + 1;
      }
    }
  }

  private static @Nullable Revisit earliest(Collection<Revisit> revisits) {
    Revisit earliest = null;
    for (Revisit revisit : revisits) {
      earliest = earliest == null || revisit.decision() < earliest.decision() ? revisit : earliest;
    }
    return earliest;
  }

  private static Part partOf(Revisit revisit, PlainList<Decision> path) {
    Decision read = new Decision().reset(path.get(revisit.decision()).signature, revisit);
    path.truncate(revisit.decision());
    path.add(read);
    return new Part(stem(path, path.size()));
  }

  private static byte[] stem(PlainList<Decision> path, int count) {
    return Bytes.of(
        out -> {
          out.writeByte(GraphSearch.SAVED_TREE);
          RevisitTreeCodec.writeStem(path, count, out);
        });
  }
}
