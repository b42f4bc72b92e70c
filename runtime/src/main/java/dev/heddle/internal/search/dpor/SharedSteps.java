package dev.heddle.internal.search.dpor;

import dev.heddle.internal.collect.Bytes;
import dev.heddle.internal.collect.Digest;
import dev.heddle.internal.search.Branching;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Divides a path. Its first steps are shared, and use source sets: a wake-up sequence may have to
 * be put under a branch that another JVM is already exploring, and a source set needs only its
 * first move. So does all of a part that begins at such a step, since its sleepers are not woken.
 */
final class SharedSteps {
  private SharedSteps() {}

  /** Returns the depth at which the part's next execution departs. */
  static int take(SearchPath path, Part part) {
    path.divisible = true;
    int departure =
        Bytes.read(
            part.state(),
            in -> {
              path.shared = in.readInt();
              int saved = in.readInt();
              path.restore(in);
              return saved;
            });
    if (!part.alternatives().isEmpty()) {
      begin(path.node(departure), part);
      path.shared = departure + 1;
      path.useSourceSetsFrom(0);
    }
    for (int depth = 0; depth < path.shared; depth++) {
      path.node(depth).asked = branches(path.node(depth)).size();
    }
    return departure;
  }

  static Remains remains(SearchPath path, int departure, Divisible.Occasion occasion) {
    path.divisible = true;
    if (occasion == Divisible.Occasion.DEMAND) {
      shareFirstFork(path, departure);
    }
    List<Branching> branchings = new ArrayList<>();
    Digest way = new Digest();
    for (int depth = 0; depth < path.shared; depth++) {
      SearchPath.Node node = path.node(depth);
      List<Move> branches = branches(node);
      if (branches.size() > node.asked) {
        List<Part.Alternative> wanted = new ArrayList<>();
        for (Move move : branches.subList(node.asked, branches.size())) {
          wanted.add(alternative(move));
        }
        node.asked = branches.size();
        Part.Alternative taken = alternative(Objects.requireNonNull(node.taken));
        branchings.add(
            new Branching(way.high(), way.low(), save(path, depth + 1, depth), taken, wanted));
      }
      way.add(node.action);
    }
    Part rest =
        occasion == Divisible.Occasion.END ? null : new Part(save(path, path.length(), departure));
    return new Remains(rest, List.of(), branchings);
  }

  /** The earliest branches tend to be the largest. Past the departure, no sleep set is known. */
  private static void shareFirstFork(SearchPath path, int departure) {
    int depth = path.shared;
    while (depth <= departure && path.node(depth).wakeUpTree == null) {
      depth++;
    }
    if (depth <= departure && path.node(depth).taken != null) {
      path.shared = depth + 1;
      for (Move move : branches(path.node(depth))) {
        move.child = null;
      }
    }
  }

  private static void begin(SearchPath.Node node, Part part) {
    for (Part.Alternative elder : part.elders()) {
      if (!SleepSet.contains(node.asleep, elder.id())) {
        node.asleep = new SleepSet(Bytes.read(elder.move(), SearchPathCodec::read), node.asleep);
      }
    }
    Move own = Bytes.read(part.own().move(), SearchPathCodec::read);
    node.action = own.action;
    node.signature = own.signature;
    node.wakeUpTree = null;
  }

  private static List<Move> branches(SearchPath.Node node) {
    List<Move> branches = new ArrayList<>();
    for (Move move = node.wakeUpTree; move != null; move = move.sibling) {
      branches.add(move);
    }
    return branches;
  }

  private static Part.Alternative alternative(Move move) {
    return new Part.Alternative(move.action, Bytes.of(out -> SearchPathCodec.write(move, out)));
  }

  private static byte[] save(SearchPath path, int length, int departure) {
    return Bytes.of(
        out -> {
          out.writeInt(path.shared);
          out.writeInt(departure);
          path.save(length, departure, out);
        });
  }
}
