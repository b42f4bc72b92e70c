package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.solver.program.LiftedEvent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Control flow between numbered blocks, from block 0 on. An edge to a lower number closes a loop
 * (Ganai and Gupta, <i>Accelerating High-level Bounded Model Checking</i>).
 */
public final class BlockGraph {
  private final List<List<Integer>> successors = new ArrayList<>();

  /** For each block, itself, or if it is a no-op the block that it leads to. */
  private final List<Integer> targets = new ArrayList<>();

  public BlockGraph(int blocks) {
    IntStream.range(0, blocks).forEach(this::addBlock);
  }

  /** Of one thread's events, which are the blocks from 1 on. */
  public static BlockGraph of(List<LiftedEvent> events) {
    BlockGraph graph = new BlockGraph(events.size() + 1);
    Map<Integer, Integer> blocks = new HashMap<>(Map.of(LiftedEvent.NONE, 0));
    for (LiftedEvent event : events) {
      int block = blocks.size();
      event
          .predecessors()
          .forEach(index -> graph.connect(Objects.requireNonNull(blocks.get(index)), block));
      blocks.put(event.index(), block);
    }
    return graph;
  }

  public void connect(int from, int to) {
    successors.get(from).add(to);
  }

  public int size() {
    return successors.size();
  }

  /** In the order in which they were connected. */
  public List<Integer> successors(int block) {
    return successors.get(block);
  }

  public int target(int block) {
    return targets.get(block);
  }

  /**
   * The blocks that can be reached in exactly so many steps, for each number up to the depth or the
   * last with any.
   */
  public List<BitSet> reachable(int depth) {
    List<BitSet> levels = new ArrayList<>();
    for (BitSet level = BitSet.valueOf(new long[] {1});
        levels.size() <= depth && !level.isEmpty(); ) {
      levels.add(level);
      BitSet next = new BitSet();
      level.stream().forEach(block -> successors(block).forEach(next::set));
      level = next;
    }
    return levels;
  }

  /** A copy with no-ops on the shorter ways to each block, so that fewer blocks share a depth. */
  public BlockGraph balanced() {
    int[] depths = new int[size()];
    for (int from = 0; from < size(); from++) {
      for (int to : successors(from)) {
        depths[to] = to > from ? Math.max(depths[to], depths[from] + 1) : depths[to];
      }
    }
    BlockGraph copy = new BlockGraph(size());
    for (int from = 0; from < size(); from++) {
      for (int to : successors(from)) {
        int last = from;
        for (int depth = depths[from] + 1; to > from && depth < depths[to]; depth++) {
          copy.connect(last, copy.size());
          last = copy.size();
          copy.addBlock(to);
        }
        copy.connect(last, to);
      }
    }
    return copy;
  }

  private void addBlock(int target) {
    successors.add(new ArrayList<>());
    targets.add(target);
  }
}
