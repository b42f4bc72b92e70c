package dev.heddle.internal.access;

import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Nature;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opaque objects that are views of one state, as a document and its nodes are. When the program
 * first uses one, it joins the family of a used one that it refers to, or that refers to it.
 */
final class Families {
  private static final int DEPTH = 2;
  private static final int FINGERPRINT_DEPTH = 4;
  private static final int FINGERPRINT_ELEMENTS = 256;

  private Families() {}

  static Tracked of(Heap heap, Tracked object) {
    if (object.family == null) {
      List<Tracked> reached = new ArrayList<>();
      reach(heap, object.reference(), DEPTH, reached);
      Tracked family = object.holder;
      for (Tracked other : reached) {
        family = family == null ? other.family : family;
      }
      object.family = family == null ? object : family;
      for (Tracked other : reached) {
        other.holder = other.holder == null ? object.family : other.holder;
      }
    }
    return object.family;
  }

  /** A digest of the numbers in and near an object. */
  static long fingerprint(Object object) {
    return fingerprint(object, FINGERPRINT_DEPTH);
  }

  private static void reach(Heap heap, Object from, int depth, List<Tracked> reached) {
    for (FieldInfo field : Layout.of(from.getClass()).instanceFields) {
      Object value =
          field.width == Raw.REFERENCE ? Raw.UNSAFE.getReference(from, field.offset) : null;
      if (value != null && Nature.of(value.getClass()) == Nature.STATEFUL) {
        reached.add(heap.track(value));
        if (depth > 1) {
          reach(heap, value, depth - 1, reached);
        }
      }
    }
  }

  private static long fingerprint(@Nullable Object object, int depth) {
    if (object == null || depth == 0) {
      return object == null ? 0 : 1;
    }
    Class<?> type = object.getClass();
    Layout layout = Layout.of(type);
    long digest = 1;
    if (type.isArray()) {
      int length = layout.elementWidth == Raw.REFERENCE ? 0 : Array.getLength(object);
      for (int i = 0; i < Math.min(length, FINGERPRINT_ELEMENTS); i++) {
        digest = Raw.mix(digest + Raw.bits(object, layout.offsetOf(i), layout.elementWidth));
      }
      return digest + Array.getLength(object);
    } else if (Nature.of(type) == Nature.INERT && depth < FINGERPRINT_DEPTH) {
      return object instanceof String text ? text.hashCode() : 1;
    }
    for (FieldInfo field : layout.instanceFields) {
      long part =
          field.width == Raw.REFERENCE
              ? fingerprint(Raw.UNSAFE.getReference(object, field.offset), depth - 1)
              : Raw.bits(object, field.offset, field.width);
      digest = Raw.mix(digest + part);
    }
    return digest;
  }
}
