package dev.heddle.internal.explore.checkpoint;

import dev.heddle.internal.diagnosis.recording.Descriptions;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plain values that a scenario's lambda has captured, which make it another test. */
public final class Captures {
  private static final int MAX_DEPTH = 4;

  private Captures() {}

  /** Numbers, strings, constants and arrays of strings; no other object is looked into. */
  public static List<String> of(Object lambda) {
    List<String> values = new ArrayList<>();
    add(lambda, MAX_DEPTH, values);
    return values;
  }

  /** Whether it is a number, a string or a constant. */
  public static boolean isPlain(Object value) {
    return value instanceof String
        || value instanceof Character
        || value instanceof Enum
        || Descriptions.isBox(value);
  }

  private static void add(@Nullable Object value, int depth, List<String> values) {
    if (value instanceof Enum<?> constant) {
      values.add(constant.name());
    } else if (value instanceof String[] strings) {
      values.add(Arrays.toString(strings));
    } else if (value != null && isPlain(value)) {
      values.add(value.toString());
    } else if (value != null && value.getClass().isHidden() && depth > 0) {
      for (FieldInfo field : Layout.of(value.getClass()).instanceFields) {
        if (field.width == Raw.REFERENCE) {
          add(Raw.UNSAFE.getReference(value, field.offset), depth - 1, values);
        } else {
          values.add(Long.toString(Raw.bits(value, field.offset, field.width)));
        }
      }
    }
  }
}
