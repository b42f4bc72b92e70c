package dev.heddle.internal.access;

import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Strand;
import org.jspecify.annotations.Nullable;

/**
 * The short way for the commonest accesses: those of Heddle's own and other sealed code, and hidden
 * ones to an object that only its maker has touched. Each method returns false if the access has to
 * go the long way.
 */
public final class OwnObjects {
  private OwnObjects() {}

  public static boolean field(Object base, int site, boolean write) {
    Strand strand = Strand.current();
    if (strand == null || strand.mode != Strand.EXPLORED) {
      return strand != null && strand.mode != Strand.INITIALISING;
    }
    Tracked object = own(strand, base, write);
    AccessSite place = (AccessSite) Sites.get(site);
    FieldInfo field = place.resolved();
    if (object == null || field == null || field.state != Watch.State.HIDDEN) {
      return false;
    } else if (!field.isFinal) {
      strand.hiddenAccesses++;
      if (strand.probe.isOn()) {
        probe(strand, object, field.offset, field.width, field, write);
      }
    }
    return account(strand, object, place, site, write);
  }

  public static boolean element(Object array, int site, boolean write) {
    Strand strand = Strand.current();
    if (strand == null || strand.mode != Strand.EXPLORED) {
      return strand != null && strand.mode != Strand.INITIALISING;
    }
    Tracked object = own(strand, array, write);
    if (object == null || !object.hasHiddenElements() || strand.probe.isOn()) {
      return false;
    }
    strand.hiddenAccesses++;
    return account(strand, object, (AccessSite) Sites.get(site), site, write);
  }

  private static @Nullable Tracked own(Strand strand, Object object, boolean write) {
    Tracked tracked = strand.lastOwn;
    if (!tracked.is(object)) {
      tracked = strand.execution.heap.find(object);
    }
    return tracked == null
            || tracked.soleUser != strand.id
            || (write && strand.undrained && strand.execution.hasBoundedQueues())
        ? null
        : tracked;
  }

  /** The only part that may run the JDK's code, and so needs the strand sealed. */
  private static void probe(
      Strand strand, Tracked object, long offset, int width, Watch watch, boolean write) {
    strand.mode = Strand.SEALED;
    strand.probe.add(object, offset, width, watch, write);
    strand.mode = Strand.EXPLORED;
  }

  private static boolean account(
      Strand strand, Tracked object, AccessSite place, int site, boolean write) {
    if (strand.lastOwn != object) {
      strand.lastOwn = object;
    }
    if (place.origin() == AccessSite.Origin.PROGRAM) {
      strand.lastProgramSite = site;
    }
    return Hidden.isSoleUse(strand, object, write);
  }
}
