package dev.heddle.internal.heap;

import org.jspecify.annotations.Nullable;

/** A saved copy of one cell's content, without boxing. */
public final class Value {
  private long bits;
  private @Nullable Object reference;

  public void load(Cell cell) {
    if (cell.width == Raw.REFERENCE) {
      reference = Raw.UNSAFE.getReference(cell.base(), cell.offset);
    } else if (!cell.isGone()) {
      bits = Raw.bits(cell.base(), cell.offset, cell.width);
    }
  }

  public void store(Cell cell) {
    if (cell.width == Raw.REFERENCE) {
      Raw.UNSAFE.putReference(cell.base(), cell.offset, reference);
    } else if (!cell.isGone()) {
      Raw.setBits(cell.base(), cell.offset, cell.width, bits);
    }
  }

  public void copy(Value other) {
    bits = other.bits;
    reference = other.reference;
  }

  public long bits() {
    return bits;
  }

  public @Nullable Object reference() {
    return reference;
  }
}
