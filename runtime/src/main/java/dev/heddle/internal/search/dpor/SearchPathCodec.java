package dev.heddle.internal.search.dpor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a search path as bytes, and reads it back. */
final class SearchPathCodec {
  private SearchPathCodec() {}

  /** Sleep sets past the departure are worked out anew by the next execution. */
  static void write(SearchPath path, int length, int departure, DataOutput out) throws IOException {
    out.writeInt(length);
    for (int depth = 0; depth < length; depth++) {
      SearchPath.Node node = path.node(depth);
      out.writeLong(node.action);
      out.writeLong(node.signature);
      for (SleepSet each = node.asleep; each != null && depth <= departure; each = each.rest()) {
        out.writeBoolean(true);
        write(each.move(), out);
      }
      out.writeBoolean(false);
      writeTree(node.wakeUpTree, out);
    }
  }

  /** Returns the number of moves in the trees. */
  static int read(SearchPath path, DataInput in) throws IOException {
    int treeSize = 0;
    for (int length = in.readInt(); length > 0; length--) {
      SearchPath.Node node = path.extend(in.readLong(), in.readLong());
      while (in.readBoolean()) {
        node.asleep = new SleepSet(read(in), node.asleep);
      }
      List<Move> moves = readTree(in);
      node.wakeUpTree = moves.isEmpty() ? null : moves.get(0);
      treeSize += moves.size();
    }
    return treeSize;
  }

  /** Breadth first, since a tree may be too deep for recursion. */
  private static void writeTree(@Nullable Move root, DataOutput out) throws IOException {
    Deque<Move> queue = new ArrayDeque<>();
    offer(root, queue, out);
    while (!queue.isEmpty()) {
      Move move = queue.removeFirst();
      offer(move.child, queue, out);
      offer(move.sibling, queue, out);
    }
  }

  private static void offer(@Nullable Move move, Deque<Move> queue, DataOutput out)
      throws IOException {
    out.writeBoolean(move != null);
    if (move != null) {
      write(move, out);
      queue.addLast(move);
    }
  }

  private static List<Move> readTree(DataInput in) throws IOException {
    List<Move> moves = new ArrayList<>();
    take(moves, in);
    for (int i = 0; i < moves.size(); i++) {
      moves.get(i).child = take(moves, in);
      moves.get(i).sibling = take(moves, in);
    }
    return moves;
  }

  private static @Nullable Move take(List<Move> moves, DataInput in) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    moves.add(read(in));
    return moves.get(moves.size() - 1);
  }

  static void write(Move move, DataOutput out) throws IOException {
    out.writeLong(move.action);
    out.writeLong(move.signature);
    for (Move.Touch touch = move.touches; touch != null; touch = touch.next()) {
      out.writeBoolean(true);
      out.writeInt(touch.location());
      out.writeLong(touch.name());
      out.writeBoolean(touch.writes());
      out.writeInt(touch.latestOwnStore());
      out.writeByte(touch.group());
      out.writeLong(touch.value());
    }
    out.writeBoolean(false);
  }

  static Move read(DataInput in) throws IOException {
    long action = in.readLong();
    long signature = in.readLong();
    Move.Touch touches = null;
    while (in.readBoolean()) {
      touches =
          new Move.Touch(
              in.readInt(),
              in.readLong(),
              in.readBoolean(),
              in.readInt(),
              in.readByte(),
              in.readLong(),
              touches);
    }
    return new Move(action, signature, touches);
  }
}
