package dev.heddle.internal.access;

import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.search.Op;
import java.lang.reflect.Array;

/** Accesses by field and array instructions. */
public final class Accesses {
  /** The site of an access through a handle, reflection or a bulk operation. */
  public static final int INDIRECT = -1;

  private Accesses() {}

  public static void field(Strand strand, Object base, FieldInfo field, boolean write, int site) {
    if (field.isFinal && field.isStatic) {
      return;
    }
    Tracked object = strand.execution.heap.track(base);
    strand.execution.learning.touchField(strand, object);
    if (isHidden(strand, field)) {
      // A loop that only rereads final fields has nothing hidden to wait for.
      strand.hiddenAccesses += field.isFinal ? 0 : 1;
      noteSite(strand, site);
      Hidden.access(strand, object, field.offset, field.width, field, write);
    } else {
      Cell cell = strand.execution.heap.cell(object, field.offset, field.width, field);
      int order = field.isVolatile ? Order.VOLATILE : Order.PLAIN;
      visible(
          strand, cell, write, order, field.isVolatile ? Steps.TRUSTED : raceSite(strand, site));
    }
  }

  public static void element(Strand strand, Object array, int index, boolean write, int site) {
    if (!array.getClass().isArray() || index < 0 || index >= Array.getLength(array)) {
      return;
    }
    Tracked object = strand.execution.heap.track(array);
    Layout layout = object.layout();
    Watch watch = object.elements();
    if (isHidden(strand, watch)) {
      strand.hiddenAccesses++;
      noteSite(strand, site);
      Hidden.access(strand, object, layout.offsetOf(index), layout.elementWidth, watch, write);
    } else {
      Execution execution = strand.execution;
      Cell cell = execution.heap.cell(object, layout.offsetOf(index), layout.elementWidth, watch);
      visible(strand, cell, write, Order.PLAIN, raceSite(strand, site));
    }
  }

  static boolean isHidden(Strand strand, Watch watch) {
    return watch.state == Watch.State.HIDDEN || !strand.execution.learning.lessons.isVisible(watch);
  }

  /**
   * A number that tells races apart: by line in the program, and in the JDK by the caller's too.
   */
  static int raceSite(Strand strand, int site) {
    AccessSite.Origin origin =
        site == INDIRECT ? AccessSite.Origin.JDK : ((AccessSite) Sites.get(site)).origin();
    if (origin == AccessSite.Origin.TRUSTED) {
      return Steps.TRUSTED;
    }
    noteSite(strand, site);
    return origin == AccessSite.Origin.PROGRAM
        ? site
        : site * 92_821 + strand.lastProgramSite | Integer.MIN_VALUE;
  }

  private static void noteSite(Strand strand, int site) {
    if (site > 0 && ((AccessSite) Sites.get(site)).origin() == AccessSite.Origin.PROGRAM) {
      strand.lastProgramSite = site;
    }
  }

  private static void visible(Strand strand, Cell cell, boolean write, int order, int site) {
    Op op = strand.newOp();
    int location = strand.execution.location(cell);
    if (write) {
      op.store(location);
      Steps.write(strand, order, site);
    } else {
      op.read(location);
      Steps.read(strand, order, site);
    }
  }
}
