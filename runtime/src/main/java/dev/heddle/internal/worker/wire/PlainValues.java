package dev.heddle.internal.worker.wire;

import dev.heddle.internal.collect.Bytes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;

/** The values that records are made of. */
final class PlainValues {
  private PlainValues() {}

  static void write(Object value, DataOutput out) throws IOException {
    if (value instanceof Number number) {
      out.writeLong(number.longValue());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof byte[] bytes) {
      Bytes.writeArray(bytes, out);
    } else if (value instanceof long[] numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Long.BYTES);
      bytes.asLongBuffer().put(numbers);
      Bytes.writeArray(bytes.array(), out);
    } else if (value instanceof Throwable thrown) {
      Thrown.write(thrown, out);
    } else {
      writeText(value instanceof Enum<?> constant ? constant.name() : value.toString(), out);
    }
  }

  static Object read(Class<?> type, DataInput in) throws IOException {
    if (type == long.class || type == Long.class) {
      return in.readLong();
    } else if (type == int.class || type == Integer.class) {
      return (int) in.readLong();
    } else if (type == boolean.class) {
      return in.readBoolean();
    } else if (type == byte[].class) {
      return Bytes.readArray(in);
    } else if (type == long[].class) {
      ByteBuffer bytes = ByteBuffer.wrap(Bytes.readArray(in));
      long[] numbers = new long[bytes.remaining() / Long.BYTES];
      bytes.asLongBuffer().get(numbers);
      return numbers;
    }
    return type == Throwable.class ? Thrown.read(in) : parse(type, readText(in));
  }

  /** As chars, since a message may hold half a surrogate pair. */
  static void writeText(String text, DataOutput out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(text.length() * Character.BYTES);
    bytes.asCharBuffer().put(text);
    Bytes.writeArray(bytes.array(), out);
  }

  static String readText(DataInput in) throws IOException {
    return ByteBuffer.wrap(Bytes.readArray(in)).asCharBuffer().toString();
  }

  private static Object parse(Class<?> type, String text) throws IOException {
    if (type == String.class) {
      return text;
    } else if (type == Path.class) {
      return Path.of(text);
    } else if (type == Duration.class) {
      return Duration.parse(text);
    }
    for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
      if (((Enum<?>) constant).name().equals(text)) {
        return constant;
      }
    }
    throw new IOException("A message cannot hold the " + type.getName() + " " + text);
  }
}
