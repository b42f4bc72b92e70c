package dev.heddle.internal.access;

import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Strand;
import org.jspecify.annotations.Nullable;

/**
 * The short way for the commonest access: a hidden one, to an object that only its maker has
 * touched. It runs none of the JDK's code, so the strand need not be sealed. Each method returns
 * false if the access has to go the long way.
 */
public final class OwnObjects {
  private OwnObjects() {}

  public static boolean field(Object base, int site, boolean write) {
    Strand strand = Strand.current();
    Tracked object = own(strand, base, write);
    if (strand == null || object == null) {
      return false;
    }
    AccessSite place = (AccessSite) Sites.get(site);
    FieldInfo field = place.resolved();
    if (field == null || field.state != Watch.State.HIDDEN) {
      return false;
    }
    strand.hiddenAccesses += field.isFinal ? 0 : 1;
    return account(strand, object, place, site, write);
  }

  public static boolean element(Object array, int site, boolean write) {
    Strand strand = Strand.current();
    Tracked object = own(strand, array, write);
    if (strand == null || object == null || !object.hasHiddenElements()) {
      return false;
    }
    strand.hiddenAccesses++;
    return account(strand, object, (AccessSite) Sites.get(site), site, write);
  }

  private static @Nullable Tracked own(@Nullable Strand strand, Object object, boolean write) {
    if (strand == null
        || strand.mode != Strand.EXPLORED
        || strand.probe.isOn()
        || (write && strand.undrained)) {
      return null;
    }
    Tracked tracked = strand.lastOwn;
    if (!tracked.is(object)) {
      tracked = strand.execution.heap.find(object);
    }
    return tracked != null && tracked.soleUser == strand.id ? tracked : null;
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
