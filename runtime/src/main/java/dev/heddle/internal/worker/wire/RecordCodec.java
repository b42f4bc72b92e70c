package dev.heddle.internal.worker.wire;

import dev.heddle.internal.collect.Bytes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records as bytes, by their declared types. Both ends run the same build, so nothing is versioned.
 * Unlike Java's serialisation it makes no class that those types do not name, except for
 * exceptions.
 */
public final class RecordCodec {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private RecordCodec() {}

  public static <T> byte[] encode(Class<T> type, T value) {
    return Bytes.of(out -> write(type, value, out));
  }

  public static <T> T decode(Class<T> type, byte[] bytes) {
    return Bytes.read(bytes, in -> Objects.requireNonNull(type.cast(read(type, in))));
  }

  private static void write(Type type, @Nullable Object value, DataOutput out) throws IOException {
    Class<?> raw = rawOf(type);
    out.writeBoolean(value != null);
    if (value instanceof List<?> list) {
      writeAll(argument(type, 0), list, out);
    } else if (value instanceof Map<?, ?> map) {
      writeAll(argument(type, 0), map.keySet(), out);
      writeAll(argument(type, 1), map.values(), out);
    } else if (value instanceof Record record) {
      if (raw.isInterface()) {
        out.writeByte(List.of(raw.getPermittedSubclasses()).indexOf(record.getClass()));
      }
      for (RecordComponent component : COMPONENTS.get(record.getClass())) {
        write(component.getGenericType(), valueOf(component, record), out);
      }
    } else if (value != null) {
      PlainValues.write(value, out);
    }
  }

  private static @Nullable Object read(Type type, DataInput in) throws IOException {
    Class<?> raw = rawOf(type);
    if (!in.readBoolean()) {
      return null;
    } else if (raw == List.class) {
      return readAll(argument(type, 0), in);
    } else if (raw == Map.class) {
      List<Object> keys = readAll(argument(type, 0), in);
      List<Object> values = readAll(argument(type, 1), in);
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int i = 0; i < keys.size(); i++) {
        map.put(keys.get(i), values.get(i));
      }
      return Collections.unmodifiableMap(map);
    } else if (raw.isInterface() && raw.isSealed()) {
      return readRecord(raw.getPermittedSubclasses()[in.readByte()], in);
    }
    return raw.isRecord() ? readRecord(raw, in) : PlainValues.read(raw, in);
  }

  private static void writeAll(Type type, Collection<?> values, DataOutput out) throws IOException {
    out.writeInt(values.size());
    for (Object value : values) {
      write(type, value, out);
    }
  }

  private static List<Object> readAll(Type type, DataInput in) throws IOException {
    List<Object> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(Objects.requireNonNull(read(type, in)));
    }
    return Collections.unmodifiableList(values);
  }

  private static Object readRecord(Class<?> type, DataInput in) throws IOException {
    RecordComponent[] components = COMPONENTS.get(type);
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      values[i] = read(components[i].getGenericType(), in);
    }
    try {
      return type.getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IOException("Cannot make a " + type.getName(), e);
    }
  }

  private static @Nullable Object valueOf(RecordComponent component, Record record)
      throws IOException {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IOException("Cannot read " + component, e);
    }
  }

  private static Class<?> rawOf(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Type argument(Type type, int index) {
    return ((ParameterizedType) type).getActualTypeArguments()[index];
  }
}
