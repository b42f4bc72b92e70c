package dev.heddle.programs;

import dev.heddle.programs.ToyStructure.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brute force: every interleaving of one scenario's instructions, each against every permutation of
 * its calls. The first section runs before the threads, and the last after them.
 */
final class AllHistories {
  private static final int PENDING = Integer.MIN_VALUE;

  private record Call(int section, List<Instruction> code) {}

  private final List<Call> calls = new ArrayList<>();
  private final int last;
  private final boolean realTime;

  /** Without real time, only the order of each thread and of the sections counts. */
  AllHistories(ToyStructure structure, List<List<Integer>> sections, boolean realTime) {
    this.last = sections.size() - 1;
    this.realTime = realTime;
    for (int section = 0; section <= last; section++) {
      for (int operation : sections.get(section)) {
        calls.add(new Call(section, structure.operations().get(operation)));
      }
    }
  }

  boolean areLinearizable() {
    return explore(new World(), 1);
  }

  private boolean explore(World world, int time) {
    boolean moves = false;
    for (int call = 0; call < calls.size(); call++) {
      World next = isDue(world, call) ? new World(world) : null;
      if (next != null && next.step(call, calls.get(call).section() % last, time)) {
        moves = true;
        if (!explore(next, time + 1)) {
          return false;
        }
      }
    }
    List<Integer> stuck =
        IntStream.range(0, calls.size()).filter(call -> isDue(world, call)).boxed().toList();
    return moves
        || (stuck.isEmpty()
            ? fits(world, new World(), -1)
            : stuck.stream().allMatch(call -> fits(world, new World(), call)));
  }

  private boolean isDue(World world, int call) {
    return world.ended[call] == 0
        && IntStream.range(0, call)
            .allMatch(other -> world.ended[other] > 0 || areConcurrent(other, call));
  }

  private boolean areConcurrent(int first, int second) {
    int one = calls.get(first).section();
    int other = calls.get(second).section();
    return one != other && one % last != 0 && other % last != 0;
  }

  private boolean fits(World history, World sequence, int stuck) {
    List<Integer> left =
        IntStream.range(0, calls.size())
            .filter(call -> history.ended[call] > 0 && sequence.ended[call] == 0)
            .boxed()
            .toList();
    if (left.isEmpty()) {
      return stuck < 0 || new World(sequence).run(stuck) == PENDING;
    }
    for (int call : left) {
      World next = new World(sequence);
      if (left.stream().noneMatch(other -> precedes(history, other, call))
          && next.run(call) == history.read[call]
          && fits(history, next, stuck)) {
        return true;
      }
    }
    return false;
  }

  private boolean precedes(World history, int first, int second) {
    return history.ended[first] < history.began[second]
        && (realTime || !areConcurrent(first, second));
  }

  private final class World implements ToyStructure.Memory {
    private final int[] cells;
    private final int[][] caches;
    private final int[] places;
    private final int[] read;
    private final int[] began;
    private final int[] ended;
    private int permits = 1;
    private int thread;

    World() {
      cells = new int[2];
      caches = Stream.generate(() -> new int[] {-1, -1}).limit(last).toArray(int[][]::new);
      places = new int[calls.size()];
      read = places.clone();
      began = places.clone();
      ended = places.clone();
    }

    World(World other) {
      cells = other.cells.clone();
      caches = Arrays.stream(other.caches).map(int[]::clone).toArray(int[][]::new);
      places = other.places.clone();
      read = other.read.clone();
      began = other.began.clone();
      ended = other.ended.clone();
      permits = other.permits;
    }

    /** Returns false if the instruction blocks, which spoils this world. */
    boolean step(int call, int caller, int time) {
      thread = caller;
      List<Instruction> code = calls.get(call).code();
      began[call] = places[call] == 0 ? time : began[call];
      read[call] = ToyStructure.step(code.get(places[call]++), read[call], this);
      ended[call] = places[call] == code.size() || read[call] < 0 ? time : 0;
      return permits >= 0;
    }

    int run(int call) {
      while (ended[call] == 0) {
        if (!step(call, 0, 1)) {
          return PENDING;
        }
      }
      return read[call];
    }

    @Override
    public int get(int cell) {
      return cells[cell];
    }

    @Override
    public void set(int cell, int value) {
      cells[cell] = value;
    }

    @Override
    public int swap(int cell, int value) {
      int old = cells[cell];
      cells[cell] = value;
      return old;
    }

    @Override
    public void changePermits(int change) {
      permits += change;
    }

    @Override
    public int[] cache() {
      return caches[thread];
    }
  }
}
