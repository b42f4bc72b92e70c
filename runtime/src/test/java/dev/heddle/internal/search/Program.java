package dev.heddle.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** A small seeded program over integer cells. Each thread has one register: its last result. */
record Program(List<List<Instruction>> threads) {
  static final int DATA_CELLS = 3;
  static final int CELLS = DATA_CELLS + 2;

  enum Code {
    LOAD,
    /** Reads two cells at once. */
    WIDE_LOAD,
    STORE,
    /** Writes two cells at once. */
    WIDE_STORE,
    CAS,
    ADD,
    /** Adds without looking at the result. */
    BLIND_ADD,
    FENCE,
    BARRIER,
    LOCK,
    TRY_LOCK,
    UNLOCK,
    /** Blocks until one of two cells is not zero. */
    AWAIT_EITHER,
    CHOOSE,
    /** Skips {@code other} instructions unless the register holds {@code value}. */
    SKIP_UNLESS
  }

  record Instruction(Code code, int cell, int value, int other) {}

  /** With {@code exotic}, there are also wide accesses, choices and waits on several cells. */
  static Program random(long seed, boolean exotic) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int count = 2 + random.nextInt(3);
    int cells = 2 + random.nextInt(2);
    List<List<Instruction>> threads = new ArrayList<>();
    for (int t = 0; t < count; t++) {
      List<Instruction> thread = new ArrayList<>();
      for (int i = 1 + random.nextInt(6 - count); i >= 0 && thread.size() < 9 - count; i--) {
        List<Instruction> step = new ArrayList<>(List.of(access(random, cells, exotic)));
        if (random.nextInt(7) == 0) {
          guard(step, random, exotic);
        }
        if (!thread.isEmpty() && random.nextInt(5) == 0) {
          step.add(0, new Instruction(Code.SKIP_UNLESS, 0, random.nextInt(2), step.size()));
        }
        thread.addAll(step);
      }
      threads.add(thread);
    }
    return new Program(threads);
  }

  /** Stores, updates and loads of one cell, where the order of writes is least settled. */
  static Program onOneCell(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Code[] codes = {Code.STORE, Code.STORE, Code.ADD, Code.ADD, Code.LOAD};
    List<List<Instruction>> threads = new ArrayList<>();
    for (int t = 0; t < 3; t++) {
      List<Instruction> thread = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        thread.add(new Instruction(codes[random.nextInt(codes.length)], 0, t, 0));
      }
      threads.add(thread);
    }
    return new Program(threads);
  }

  /** Whether it has an operation that the search on graphs defers. */
  boolean defers() {
    return threads.stream()
        .flatMap(List::stream)
        .anyMatch(
            each -> Set.of(Code.LOCK, Code.AWAIT_EITHER, Code.WIDE_LOAD).contains(each.code()));
  }

  boolean awaits(int cell) {
    return cell >= DATA_CELLS
        || threads.stream()
            .flatMap(List::stream)
            .anyMatch(
                each ->
                    each.code() == Code.AWAIT_EITHER
                        && (each.cell() == cell || each.other() == cell));
  }

  /** Whether nothing in the program could tell the order of equal writes to the cell. */
  boolean letsCommute(int cell, boolean buffered) {
    for (List<Instruction> thread : threads) {
      boolean stored = false;
      for (Instruction each : thread) {
        boolean wide =
            Set.of(Code.WIDE_LOAD, Code.WIDE_STORE, Code.AWAIT_EITHER).contains(each.code());
        if (each.cell() == cell || (wide && each.other() == cell)) {
          stored |= buffered && (each.code() == Code.STORE || each.code() == Code.WIDE_STORE);
          boolean loads = each.code() == Code.LOAD || each.code() == Code.WIDE_LOAD;
          if ((loads && stored) || each.code() == Code.CAS || each.code() == Code.AWAIT_EITHER) {
            return false;
          }
        }
      }
    }
    return cell < DATA_CELLS;
  }

  private static void guard(List<Instruction> step, Random random, boolean exotic) {
    int lock = DATA_CELLS + random.nextInt(2);
    if (!exotic || random.nextInt(6) > 0) {
      step.add(new Instruction(Code.UNLOCK, lock, 0, 0));
    }
    if (exotic && random.nextInt(3) == 0) {
      step.add(0, new Instruction(Code.SKIP_UNLESS, 0, 0, step.size()));
      step.add(0, new Instruction(Code.TRY_LOCK, lock, 1, 0));
    } else {
      step.add(0, new Instruction(Code.LOCK, lock, 1, 0));
    }
  }

  private static Instruction access(Random random, int cells, boolean exotic) {
    Code[] common = {Code.LOAD, Code.LOAD, Code.STORE, Code.STORE, Code.STORE, Code.LOAD};
    Code[] rare = {Code.CAS, Code.ADD, Code.FENCE, Code.BARRIER, Code.CAS, Code.BLIND_ADD};
    Code[] odd = {Code.WIDE_LOAD, Code.WIDE_STORE, Code.AWAIT_EITHER, Code.CHOOSE};
    int kind = random.nextInt(8);
    Code[] codes = kind < 2 ? rare : kind < 4 && exotic ? odd : common;
    Code code = codes[random.nextInt(codes.length)];
    int cell = random.nextInt(cells);
    int other = code == Code.CAS ? random.nextInt(2) : (cell + 1) % cells;
    return new Instruction(code, cell, random.nextInt(3), other);
  }
}
