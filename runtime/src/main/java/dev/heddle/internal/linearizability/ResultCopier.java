package dev.heddle.internal.linearizability;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.linearizability.history.Reply;
import dev.heddle.internal.linearizability.scenario.Values;
import dev.heddle.internal.primitive.access.Bulk;
import dev.heddle.internal.scheduler.Strand;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies what a call returned, so that it can be compared in later executions. A collection or an
 * array may be a live view of the structure, so reading it is explored, as part of the call.
 */
final class ResultCopier {
  private static final int DEEPEST = 16;

  private enum Equality {
    IDENTITY,
    COMPONENTS,
    OWN
  }

  private static final ClassValue<Equality> EQUALITY =
      new ClassValue<>() {
        @Override
        protected Equality computeValue(Class<?> type) {
          Method equals = Values.methodOf(type, "equals", Object.class);
          if (equals.getDeclaringClass() == Object.class) {
            return Equality.IDENTITY;
          }
          // The compiler makes the one that it generates final.
          return type.isRecord() && Modifier.isFinal(equals.getModifiers())
              ? Equality.COMPONENTS
              : Equality.OWN;
        }
      };

  private final Strand strand;
  private final int firstOwnObject;
  private boolean fragile;

  ResultCopier(Strand strand, int firstOwnObject) {
    this.strand = strand;
    this.firstOwnObject = firstOwnObject;
  }

  Reply of(@Nullable Object value) {
    Object copy = copy(value, 0);
    return new Reply(copy, false, fragile);
  }

  private @Nullable Object copy(@Nullable Object value, int depth) {
    if (value == null || value instanceof String || value instanceof Enum || isBox(value)) {
      return value;
    } else if (depth == DEEPEST) {
      return keep(value, null);
    } else if (value.getClass().isArray()) {
      Bulk.scan(strand, value);
      return copyAll(value, depth);
    } else if (value instanceof Collection<?> items) {
      List<@Nullable Object> copy = copyAll(explored(items::toArray), depth);
      return value instanceof List || value instanceof Queue ? copy : new Bag(copy);
    } else if (value instanceof Map<?, ?> map) {
      return new Bag(copyAll(explored(() -> map.entrySet().toArray()), depth));
    } else if (value instanceof Map.Entry<?, ?> entry) {
      @Nullable Object[] pair = explored(() -> new Object[] {entry.getKey(), entry.getValue()});
      return new AbstractMap.SimpleImmutableEntry<>(
          copy(pair[0], depth + 1), copy(pair[1], depth + 1));
    } else if (value instanceof Optional<?> optional) {
      return Optional.ofNullable(copy(optional.orElse(null), depth + 1));
    }
    return keep(
        value,
        switch (EQUALITY.get(value.getClass())) {
          case IDENTITY -> nameOf(value);
          case COMPONENTS -> componentsOf(value, depth);
          case OWN -> null;
        });
  }

  private Object keep(Object value, @Nullable Object standIn) {
    fragile |= standIn == null;
    return new KeptObject(value, standIn);
  }

  /**
   * An object that the test made before the check, such as an argument, has the same name each
   * time.
   */
  private @Nullable Long nameOf(Object value) {
    Tracked tracked = strand.heap.find(value);
    return tracked != null && tracked.isFresh() && tracked.index() < firstOwnObject
        ? tracked.name()
        : null;
  }

  private List<@Nullable Object> componentsOf(Object record, int depth) {
    List<@Nullable Object> components = new ArrayList<>();
    for (FieldInfo field : Layout.of(record.getClass()).instanceFields) {
      components.add(
          field.width == Raw.REFERENCE
              ? copy(Raw.UNSAFE.getReference(record, field.offset), depth + 1)
              : (Object) Raw.bits(record, field.offset, field.width));
    }
    return components;
  }

  private List<@Nullable Object> copyAll(Object array, int depth) {
    // Copying an item may let another thread run.
    @Nullable Object[] items = new Object[Array.getLength(array)];
    for (int i = 0; i < items.length; i++) {
      items[i] = Array.get(array, i);
    }
    List<@Nullable Object> copy = new ArrayList<>();
    for (Object item : items) {
      copy.add(copy(item, depth + 1));
    }
    return copy;
  }

  private @Nullable Object[] explored(Supplier<@Nullable Object[]> reading) {
    strand.setMode(Strand.EXPLORED);
    @Nullable Object[] items = reading.get();
    strand.setMode(Strand.SEALED);
    return items;
  }

  private static boolean isBox(Object value) {
    return value instanceof Boolean
        || value instanceof Integer
        || value instanceof Character
        || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
  }
}
