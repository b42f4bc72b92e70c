package dev.heddle.internal.primitive.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.loop.record.HiddenAccessLog;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.refinement.RealCode;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.scheduler.Strand;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Accesses by field and array instructions. */
public final class Accesses {
  /** The site of an access through a handle, reflection or a bulk operation. */
  public static final int INDIRECT = -1;

  private Accesses() {}

  public static void field(Strand strand, Object base, FieldInfo field, boolean write, int site) {
    if (field.isFinal && field.isStatic) {
      return;
    }
    Tracked object = strand.heap.track(base);
    RealCode.touchField(strand, object);
    if (isHidden(strand, field)) {
      // A loop that only rereads final fields has nothing hidden to wait for.
      if (!field.isFinal) {
        HiddenAccessLog.of(strand).countOne();
      }
      noteSite(strand, site);
      show(strand, object, field.offset, field, write, site);
      HiddenAccesses.access(strand, object, field.offset, field.width, field, write);
    } else {
      Cell cell = strand.heap.cell(object, field.offset, field.width, field);
      int order = field.isVolatile ? Order.VOLATILE : Order.PLAIN;
      visible(
          strand,
          cell,
          write,
          order,
          field.isVolatile ? VisibleAccesses.TRUSTED : raceSite(strand, site));
    }
  }

  public static void element(Strand strand, Object array, int index, boolean write, int site) {
    if (!array.getClass().isArray() || index < 0 || index >= Array.getLength(array)) {
      return;
    }
    Tracked object = strand.heap.track(array);
    Layout layout = object.layout();
    LocationFamily family = object.elements();
    if (isHidden(strand, family)) {
      HiddenAccessLog.of(strand).countOne();
      noteSite(strand, site);
      show(strand, object, layout.offsetOf(index), null, write, site);
      HiddenAccesses.access(
          strand, object, layout.offsetOf(index), layout.elementWidth, family, write);
    } else {
      Cell cell = strand.heap.cell(object, layout.offsetOf(index), layout.elementWidth, family);
      visible(strand, cell, write, Order.PLAIN, raceSite(strand, site));
    }
  }

  public static boolean isHidden(Strand strand, LocationFamily family) {
    return family.visibility == LocationFamily.Visibility.HIDDEN
        || !Refinements.of(strand).isVisible(family);
  }

  /**
   * A number that tells races apart: by line in the program, and in the JDK by the caller's too.
   */
  static int raceSite(Strand strand, int site) {
    AccessSite.Origin origin =
        site == INDIRECT ? AccessSite.Origin.JDK : ((AccessSite) Sites.get(site)).origin();
    if (origin == AccessSite.Origin.TRUSTED) {
      return VisibleAccesses.TRUSTED;
    }
    noteSite(strand, site);
    return origin == AccessSite.Origin.PROGRAM
        ? site
        : site * 92_821 + LastAccess.of(strand).programSite | Integer.MIN_VALUE;
  }

  private static void show(
      Strand strand,
      Tracked object,
      long offset,
      @Nullable FieldInfo field,
      boolean write,
      int site) {
    if (strand.scheduler().isObserved() && site > 0) {
      strand.scheduler().observer().accessing(strand, object, offset, field, write, site);
    }
  }

  private static void noteSite(Strand strand, int site) {
    if (site > 0 && ((AccessSite) Sites.get(site)).origin() == AccessSite.Origin.PROGRAM) {
      LastAccess.of(strand).programSite = site;
    }
  }

  private static void visible(Strand strand, Cell cell, boolean write, int order, int site) {
    Op op = strand.newOp();
    int location = strand.location(cell);
    if (write) {
      op.store(location);
      VisibleAccesses.write(strand, order, site);
    } else {
      op.read(location);
      VisibleAccesses.read(strand, order, site);
    }
  }
}
