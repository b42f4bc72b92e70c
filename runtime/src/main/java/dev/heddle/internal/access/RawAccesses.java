package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.search.Op;
import org.jspecify.annotations.Nullable;

/**
 * Accesses by base and byte offset, which is what variable handles, atomics, updaters and buffers
 * come to. An access covers each field, element or off-heap byte that it overlaps.
 */
public final class RawAccesses {
  /** What is done to the bytes. */
  public enum Kind {
    READ,
    WRITE,
    UPDATE,
    COMPARE
  }

  private RawAccesses() {}

  /**
   * Returns when the access may run.
   *
   * @param expected for a comparison, the bits or the number of the reference
   */
  public static void access(
      Strand strand,
      @Nullable Object base,
      long offset,
      int width,
      Kind kind,
      int order,
      long expected) {
    Execution execution = strand.execution;
    Tracked object = execution.heap.track(base == null ? execution.heap.blocks.at(offset) : base);
    execution.learning.touchField(strand, object);
    boolean array = base == null || base.getClass().isArray();
    Watch watch = array ? object.elements() : Layout.fieldAt(object, offset);
    if (watch == null || (watch instanceof FieldInfo f && f.isFinal && f.isStatic)) {
      return;
    }
    int cellWidth = array ? object.layout().elementWidth : ((FieldInfo) watch).width;
    long first = array && base != null ? alignDown(object.layout(), offset) : offset;
    long end = array ? offset + Math.max(1, width) : offset + 1;
    int stride = array ? 1 << object.layout().elementShift : 1;
    if (order != Order.PLAIN) {
      execution.learning.reveal(watch);
    } else if (Accesses.isHidden(strand, watch)) {
      strand.hiddenAccesses++;
      for (long at = first; at < end; at += stride) {
        Hidden.access(strand, object, at, cellWidth, watch, kind == Kind.WRITE);
        if (object.soleUser == strand.id && !strand.probe.isOn()) {
          return;
        }
      }
      return;
    }
    boolean fenced =
        execution.settings.isReleaseAcquire()
            && order == Order.VOLATILE
            && (kind == Kind.UPDATE || kind == Kind.COMPARE)
            && Fencing.covers(object, watch);
    strand.owesFence |= fenced;
    Op op = strand.newOp();
    for (long at = first; at < end; at += stride) {
      Cell cell = execution.heap.cell(object, at, cellWidth, watch);
      int location = execution.location(cell);
      if (kind == Kind.READ) {
        op.read(location);
      } else if (kind == Kind.COMPARE && width == cellWidth) {
        long value = width == Raw.REFERENCE ? expected : Raw.narrow(expected, width);
        op.writeIf(location, value, value);
      } else if (kind == Kind.WRITE && (width == cellWidth || cellWidth == 1)) {
        op.store(location);
      } else if (kind == Kind.UPDATE && strand.addsBlindly && width == cellWidth) {
        op.addBlindly(location);
      } else {
        op.write(location);
      }
    }
    int site = order == Order.PLAIN ? Accesses.raceSite(strand, Accesses.INDIRECT) : Steps.TRUSTED;
    switch (kind) {
      case READ -> Steps.read(strand, order, site);
      case WRITE -> Steps.write(strand, order, site);
      case UPDATE, COMPARE -> Steps.update(strand, order);
    }
    strand.owesFence |= fenced;
  }

  private static long alignDown(Layout layout, long offset) {
    return layout.offsetOf(layout.indexOf(offset));
  }
}
