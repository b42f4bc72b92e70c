package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been read, in no step, since the last step. A thread that never ran may write there. */
final class LastReads {
  private static final int MOST = 32;

  private final Set<String> families = new LinkedHashSet<>();
  private int olderObjects;

  void stepTaken(Heap heap) {
    families.clear();
    olderObjects = heap.objectCount();
  }

  void add(Tracked object, @Nullable FieldInfo field) {
    if (families.size() < MOST
        && (field == null || !field.isFinal)
        && (!object.isFresh() || object.index() < olderObjects)) {
      families.add(field != null ? field.key : object.elements().key);
    }
  }

  /** As the keys of the refinements that would make those reads into steps. */
  List<String> keys() {
    return List.copyOf(families);
  }
}
