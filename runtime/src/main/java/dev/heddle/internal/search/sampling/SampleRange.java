package dev.heddle.internal.search.sampling;

import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The numbers of the samples that are still to be run. Each block of them has a seed of its own, so
 * a sample is the same in whichever JVM it is run.
 */
public final class SampleRange implements Divisible {
  public static final int BLOCK = 128;

  /** So many blocks are worth a message. */
  private static final int MOST_BLOCKS_KEPT = 32;

  private long origin;
  private long next;
  private long end;

  /** The first block begins at the origin, which is past 0 for a search that was resumed. */
  public SampleRange(long origin, long count) {
    this.origin = origin;
    this.next = origin;
    this.end = origin + Math.min(count, Long.MAX_VALUE - origin);
  }

  public long next() {
    return next;
  }

  /** The first sample of the next one's block. */
  public long blockStart() {
    return next - (next - origin) % BLOCK;
  }

  /** Counts a sample, and returns whether any is left. */
  public boolean advance() {
    return ++next < end;
  }

  @Override
  public void take(Part part) {
    ByteBuffer state = ByteBuffer.wrap(part.state());
    origin = state.getLong();
    next = state.getLong();
    end = state.getLong();
  }

  @Override
  public Remains remains(Occasion occasion) {
    long blocks = (end - blockStart() - 1) / BLOCK + 1;
    List<Part> given = List.of();
    if (occasion == Occasion.DEMAND && blocks > 1) {
      long middle = blockStart() + BLOCK * Math.min(blocks / 2, MOST_BLOCKS_KEPT);
      given = List.of(part(middle));
      end = middle;
    }
    return new Remains(occasion == Occasion.END ? null : part(next), given, List.of());
  }

  private Part part(long from) {
    return new Part(
        ByteBuffer.allocate(3 * Long.BYTES).putLong(origin).putLong(from).putLong(end).array());
  }
}
