package dev.heddle.internal.heap.layout;

import java.lang.invoke.MethodHandles;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** Memory by object and byte offset. Nothing done through here is seen by a hook. */
public final class Raw {
  /** The width that stands for a reference; other widths are in bytes. */
  public static final int REFERENCE = 0;

  public static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private Raw() {}

  /** The value, sign-extended. */
  public static long bits(@Nullable Object base, long offset, int width) {
    return switch (width) {
      case 1 -> UNSAFE.getByte(base, offset);
      case 2 -> UNSAFE.getShort(base, offset);
      case 4 -> UNSAFE.getInt(base, offset);
      default -> UNSAFE.getLong(base, offset);
    };
  }

  public static void setBits(@Nullable Object base, long offset, int width, long bits) {
    switch (width) {
      case 1 -> UNSAFE.putByte(base, offset, (byte) bits);
      case 2 -> UNSAFE.putShort(base, offset, (short) bits);
      case 4 -> UNSAFE.putInt(base, offset, (int) bits);
      default -> UNSAFE.putLong(base, offset, bits);
    }
  }

  /** What {@link #bits} would return after storing this. */
  public static long narrow(long bits, int width) {
    int unused = Long.SIZE - Byte.SIZE * width;
    return bits << unused >> unused;
  }

  public static long offset(Class<?> owner, String field) {
    return UNSAFE.objectFieldOffset(owner, field);
  }

  /** A class of the JDK that is not public. */
  public static Class<?> jdkClass(String name) {
    try {
      return Class.forName(name, false, null);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("This JDK has no class " + name, e);
    }
  }

  /** A lookup that reaches the JDK's private methods without opening them to anyone else. */
  public static MethodHandles.Lookup trustedLookup() {
    Class<?> lookup = MethodHandles.lookup().getClass();
    return (MethodHandles.Lookup) UNSAFE.getReference(lookup, offset(lookup, "IMPL_LOOKUP"));
  }

  /** Spreads the bits of a number; different numbers stay different. */
  public static long mix(long number) {
    long bits = (number ^ number >>> 31) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ bits >>> 29) * 0xD6E8FEB86659FD93L;
    return bits ^ bits >>> 32;
  }

  /** Whether the class's initialiser has yet to run to its end. */
  public static boolean needsInitialising(Class<?> type) {
    return UNSAFE.shouldBeInitialized(type);
  }

  public static @Nullable Object reference(Object base, long offset) {
    return UNSAFE.getReference(base, offset);
  }
}
