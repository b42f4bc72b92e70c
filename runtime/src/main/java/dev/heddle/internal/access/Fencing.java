package dev.heddle.internal.access;

import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import java.util.function.Predicate;

/**
 * HotSpot makes a volatile update a full fence. The release/acquire models do not, but the JDK's
 * concurrent classes count on it, so updates of their own locations get the fences.
 */
public final class Fencing {
  private static Predicate<String> trusted = className -> false;

  private Fencing() {}

  /** The test takes a class's binary name. */
  public static void applyTo(Predicate<String> classes) {
    trusted = classes;
  }

  static boolean covers(Tracked object, Watch watch) {
    if (watch.fencesUpdates == null) {
      Class<?> element = object.reference().getClass().getComponentType();
      watch.fencesUpdates =
          watch instanceof FieldInfo field
              ? trusted.test(field.owner)
              : element != null && trusted.test(element.getName());
    }
    return watch.fencesUpdates;
  }
}
