package dev.heddle.programs;

import dev.heddle.Linearizability;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A random structure of two cells and a semaphore, whose operations are a few instructions each.
 */
record ToyStructure(List<List<Instruction>> operations) {
  enum Kind {
    READ,
    /** A thread reads a cell once, and from then on only sees its own writes. */
    READ_CACHED,
    WRITE,
    /** It writes what the operation has read so far, plus one. */
    WRITE_NEXT,
    SWAP,
    /** It ends the operation if that has read anything but 0. */
    LEAVE,
    ACQUIRE,
    RELEASE
  }

  record Instruction(Kind kind, int cell, int value) {}

  /** What instructions act on. */
  interface Memory {
    int get(int cell);

    void set(int cell, int value);

    int swap(int cell, int value);

    void changePermits(int change);

    /** The calling thread's copies of the cells, or -1 where it has none. */
    int[] cache();
  }

  static ToyStructure random(Random random) {
    List<Kind> kinds =
        switch (random.nextInt(4)) {
          case 0 -> List.of(Kind.READ, Kind.WRITE, Kind.WRITE_NEXT, Kind.SWAP, Kind.LEAVE);
          case 1 -> List.of(Kind.READ, Kind.WRITE, Kind.ACQUIRE, Kind.RELEASE, Kind.LEAVE);
          default -> List.of(Kind.READ_CACHED, Kind.WRITE);
        };
    List<List<Instruction>> operations = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      List<Instruction> code = new ArrayList<>();
      for (int left = 1 + random.nextInt(kinds.size() == 2 ? 1 + i / 2 : 3); left > 0; left--) {
        code.add(
            new Instruction(
                kinds.get(random.nextInt(kinds.size())),
                random.nextInt(4) / 3,
                1 + random.nextInt(2)));
      }
      operations.add(code);
    }
    return new ToyStructure(operations);
  }

  /**
   * Returns what the operation has read after this, or its complement if the operation ends here.
   */
  static int step(Instruction instruction, int read, Memory memory) {
    int cell = instruction.cell();
    switch (instruction.kind()) {
      case READ -> {
        return 3 * read + memory.get(cell);
      }
      case READ_CACHED -> {
        int[] cache = memory.cache();
        cache[cell] = cache[cell] < 0 ? memory.get(cell) : cache[cell];
        return 3 * read + cache[cell];
      }
      case SWAP -> {
        return 3 * read + memory.swap(cell, instruction.value());
      }
      case WRITE -> {
        memory.set(cell, instruction.value());
        memory.cache()[cell] = instruction.value();
      }
      case WRITE_NEXT -> memory.set(cell, (read + 1) % 3);
      case ACQUIRE -> memory.changePermits(-1);
      case RELEASE -> memory.changePermits(1);
      case LEAVE -> {
        return read == 0 ? read : ~read;
      }
    }
    return read;
  }

  /** Its operations are named by their numbers. */
  Linearizability<Memory> check() {
    Linearizability<Memory> check = Linearizability.of(Real::new);
    for (int i = 0; i < operations.size(); i++) {
      List<Instruction> code = operations.get(i);
      check = check.operation(Integer.toString(i), memory -> run(code, memory));
    }
    return check;
  }

  private static int run(List<Instruction> code, Memory memory) {
    int read = 0;
    for (int i = 0; i < code.size() && read >= 0; i++) {
      read = step(code.get(i), read, memory);
    }
    return read;
  }

  private static final class Real implements Memory {
    private final AtomicIntegerArray cells = new AtomicIntegerArray(2);
    private final Semaphore permits = new Semaphore(1);

    @SuppressWarnings("ThreadLocalUsage") // Each instance has its own copies.
    private final ThreadLocal<int[]> cache = ThreadLocal.withInitial(() -> new int[] {-1, -1});

    @Override
    public int get(int cell) {
      return cells.get(cell);
    }

    @Override
    public void set(int cell, int value) {
      cells.set(cell, value);
    }

    @Override
    public int swap(int cell, int value) {
      return cells.getAndSet(cell, value);
    }

    @Override
    public void changePermits(int change) {
      if (change < 0) {
        permits.acquireUninterruptibly();
      } else {
        permits.release();
      }
    }

    @Override
    public int[] cache() {
      return cache.get();
    }
  }
}
