package dev.heddle.internal.heap;

/** A piece of memory outside the heap. It stands where an object would; offsets are addresses. */
public final class Block {
  static final Watch BYTES = new Watch("off-heap memory");

  private static final int PAGE = 4096;

  final long start;
  final long end;
  boolean freed;

  public Block(long start, long end) {
    this.start = start;
    this.end = end;
  }

  /** For people: where the address lies in the block, or in its page if the block is unbounded. */
  public long indexOf(long address) {
    return start == 0 ? address % PAGE : address - start;
  }
}
