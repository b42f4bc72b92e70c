package dev.heddle.internal.search;

import java.util.HashSet;
import java.util.Set;

/** Every interleaving of a program, with no reduction but for states seen before. */
final class BruteForce {
  static final int OPTIONS = 3;

  private final Set<String> visited = new HashSet<>();
  private final Set<String> graphs = new HashSet<>();

  static Set<String> graphs(Program program, Buffering buffering) {
    BruteForce search = new BruteForce();
    search.visit(new World(program, buffering));
    return search.graphs;
  }

  private void visit(World world) {
    if (!visited.add(world.state())) {
      return;
    }
    boolean stuck = true;
    for (int thread = 0; thread < world.buffers.size(); thread++) {
      for (int place = 0; place < world.buffers.get(thread).size(); place++) {
        if (world.canFlush(thread, place)) {
          World next = new World(world);
          next.flush(thread, place);
          visit(next);
          stuck = false;
        }
      }
      if (world.canStep(thread)) {
        int options = world.next(thread).code() == Program.Code.CHOOSE ? OPTIONS : 1;
        for (int option = 0; option < options; option++) {
          World next = new World(world);
          next.step(thread, option);
          visit(next);
        }
        stuck = false;
      }
    }
    if (stuck) {
      graphs.add(world.graph());
    }
  }
}
