package dev.heddle.internal.search.graph;

import dev.heddle.internal.collect.PlainList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Writes and reads the state of a search between two executions. */
final class RevisitTreeCodec {
  private RevisitTreeCodec() {}

  /** The tree must have found all its revisits. */
  static void write(RevisitTree tree, DataOutput out) throws IOException {
    write(tree.path, tree.departure + 1, out);
    out.writeInt(tree.levels.size());
    for (RevisitTree.Level level : tree.levels) {
      out.writeInt(level.base);
      write(level.suspended, level.suspended.size(), out);
      out.writeInt(level.revisits.size());
      for (Revisit revisit : level.revisits) {
        revisit.write(out);
      }
    }
  }

  /** Writes a tree of one level, whose next execution follows these decisions, all shared. */
  static void writeStem(PlainList<Decision> decisions, int count, DataOutput out)
      throws IOException {
    write(decisions, count, out);
    out.writeInt(1);
    out.writeInt(count);
    out.writeInt(0);
    out.writeInt(0);
  }

  static void read(RevisitTree tree, DataInput in) throws IOException {
    tree.clear();
    read(tree.path, in);
    tree.departure = tree.path.size() - 1;
    for (int levels = in.readInt(); levels > 0; levels--) {
      RevisitTree.Level level = new RevisitTree.Level();
      level.base = in.readInt();
      read(level.suspended, in);
      for (int revisits = in.readInt(); revisits > 0; revisits--) {
        level.revisits.add(Revisit.read(in));
      }
      tree.levels.add(level);
    }
  }

  private static void write(PlainList<Decision> decisions, int count, DataOutput out)
      throws IOException {
    out.writeInt(count);
    for (int i = 0; i < count; i++) {
      Decision decision = decisions.get(i);
      out.writeLong(decision.signature);
      out.writeInt(decision.chosen);
      out.writeInt(decision.count);
      out.writeBoolean(decision.deferrable);
      out.writeBoolean(decision.revisit != null);
      if (decision.revisit != null) {
        decision.revisit.write(out);
      }
    }
  }

  private static void read(PlainList<Decision> decisions, DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      Decision decision = new Decision();
      decision.signature = in.readLong();
      decision.chosen = in.readInt();
      decision.count = in.readInt();
      decision.deferrable = in.readBoolean();
      decision.revisit = in.readBoolean() ? Revisit.read(in) : null;
      decisions.add(decision);
    }
  }
}
