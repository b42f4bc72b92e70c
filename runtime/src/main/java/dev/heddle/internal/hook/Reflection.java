package dev.heddle.internal.hook;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the method of the bridge that rewritten code calls in place of one of the JDK's. */
public final class Reflection {
  public static final String BRIDGE = "java/lang/HeddleHooks";

  private static final Map<String, List<Method>> BY_NAME = new HashMap<>();

  private Reflection() {}

  /** The owner's name has slashes or dots. */
  public static String replacementName(String owner, String method) {
    return method + "$" + owner.replace('/', '_').replace('.', '_');
  }

  /** It is static, and takes the receiver, if there is one, first. */
  static @Nullable Method replacementOf(Method method) throws ClassNotFoundException {
    if (BY_NAME.isEmpty()) {
      for (Method each : Class.forName(BRIDGE.replace('/', '.')).getDeclaredMethods()) {
        BY_NAME.computeIfAbsent(each.getName(), name -> new ArrayList<>()).add(each);
      }
    }
    String name = replacementName(method.getDeclaringClass().getName(), method.getName());
    int receivers = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
    for (Method candidate : BY_NAME.getOrDefault(name, List.of())) {
      Class<?>[] types = candidate.getParameterTypes();
      if (Arrays.equals(
          Arrays.copyOfRange(types, receivers, types.length), method.getParameterTypes())) {
        return candidate;
      }
    }
    return null;
  }
}
