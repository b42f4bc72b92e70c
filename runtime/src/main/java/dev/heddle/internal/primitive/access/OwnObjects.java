package dev.heddle.internal.primitive.access;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.loop.record.HiddenAccessLog;
import dev.heddle.internal.scheduler.Strand;
import java.lang.reflect.Array;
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
    if (strand == null || strand.mode() != Strand.EXPLORED) {
      return strand != null && strand.mode() != Strand.INITIALISING;
    }
    AccessSite place = (AccessSite) Sites.get(site);
    FieldInfo field = place.resolved();
    if (field == null || field.visibility != LocationFamily.Visibility.HIDDEN) {
      return false;
    }
    LastAccess last = LastAccess.of(strand);
    Tracked object = own(strand, last, base, write);
    if (object == null) {
      return false;
    } else if (!field.isFinal) {
      HiddenAccessLog log = HiddenAccessLog.of(strand);
      log.countOne();
      if (log.isOn()) {
        // The only part that may run the JDK's code.
        strand.setMode(Strand.SEALED);
        log.add(object, field.offset, field.width, field, write);
        strand.setMode(Strand.EXPLORED);
      }
    }
    if (strand.scheduler().isObserved()) {
      show(strand, object, field, 0, write, site);
    }
    last.note(object, place, site);
    return HiddenAccesses.isSoleUse(strand, object, write);
  }

  public static boolean element(Object array, int index, int site, boolean write) {
    Strand strand = Strand.current();
    if (strand == null || strand.mode() != Strand.EXPLORED) {
      return strand != null && strand.mode() != Strand.INITIALISING;
    }
    LastAccess last = LastAccess.of(strand);
    HiddenAccessLog log = HiddenAccessLog.of(strand);
    Tracked object = own(strand, last, array, write);
    if (object == null || !object.hasHiddenElements() || log.isOn()) {
      return false;
    }
    log.countOne();
    if (strand.scheduler().isObserved()) {
      show(strand, object, null, index, write, site);
    }
    last.note(object, (AccessSite) Sites.get(site), site);
    return HiddenAccesses.isSoleUse(strand, object, write);
  }

  /** An index that is out of bounds comes here too, before its instruction throws. */
  private static void show(
      Strand strand,
      Tracked object,
      @Nullable FieldInfo field,
      int index,
      boolean write,
      int site) {
    strand.setMode(Strand.SEALED);
    if (field != null || (index >= 0 && index < Array.getLength(object.reference()))) {
      long offset = field != null ? field.offset : object.layout().offsetOf(index);
      strand.scheduler().observer().accessing(strand, object, offset, field, write, site);
    }
    strand.setMode(Strand.EXPLORED);
  }

  private static @Nullable Tracked own(
      Strand strand, LastAccess last, Object object, boolean write) {
    Tracked tracked = last.own.is(object) ? last.own : strand.heap.find(object);
    return tracked == null
            || tracked.soleUser != strand.id
            || (write && strand.stores.isFillingBoundedQueue())
        ? null
        : tracked;
  }
}
