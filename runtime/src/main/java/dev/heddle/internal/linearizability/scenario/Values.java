package dev.heddle.internal.linearizability.scenario;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The user's arguments and results in words. */
public final class Values {
  private Values() {}

  /** One without a text of its own goes by its class, since its hash would not repeat. */
  public static String text(@Nullable Object value) {
    if (value != null && !hasText(value)) {
      String name = value.getClass().getTypeName();
      return "an instance of "
          + name.substring(name.lastIndexOf('.') + 1).replaceFirst("[$][$]Lambda.*", "'s lambda");
    }
    try {
      return String.valueOf(value);
    } catch (RuntimeException e) {
      return "(its toString threw " + e.getClass().getName() + ")";
    }
  }

  static boolean hasText(@Nullable Object value) {
    return value == null
        || methodOf(value.getClass(), "toString").getDeclaringClass() != Object.class;
  }

  /** One of {@link Object}'s public methods, as a class has it. */
  public static Method methodOf(Class<?> type, String name, Class<?>... parameters) {
    try {
      return type.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
