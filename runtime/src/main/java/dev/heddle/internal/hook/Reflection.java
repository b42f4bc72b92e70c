package dev.heddle.internal.hook;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the method of the bridge that rewritten code calls in place of one of the JDK's. */
public final class Reflection {
  public static final String BRIDGE = "java/lang/HeddleHooks";

  private static volatile Map<String, List<Method>> byName = Map.of();
  private static volatile Set<String> replacedNames = Set.of();

  private Reflection() {}

  /** Says what the methods that have a replacement are called. */
  public static void expect(Set<String> names) {
    replacedNames = names;
  }

  static boolean mayBeReplaced(Class<?> owner, String name) {
    return owner.getClassLoader() == null && replacedNames.contains(name);
  }

  /** The owner's name has slashes or dots. */
  public static String replacementName(String owner, String method) {
    return method + "$" + owner.replace('/', '_').replace('.', '_');
  }

  /** It is static, and takes the receiver, if there is one, first. */
  static @Nullable Method replacementOf(Method method) throws ClassNotFoundException {
    if (byName.isEmpty()) {
      Map<String, List<Method>> found = new HashMap<>();
      for (Method each : Class.forName(BRIDGE.replace('/', '.')).getDeclaredMethods()) {
        found.computeIfAbsent(each.getName(), name -> new ArrayList<>()).add(each);
      }
      byName = found;
    }
    String name = replacementName(method.getDeclaringClass().getName(), method.getName());
    int receivers = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
    for (Method candidate : byName.getOrDefault(name, List.of())) {
      Class<?>[] types = candidate.getParameterTypes();
      if (Arrays.equals(
          Arrays.copyOfRange(types, receivers, types.length), method.getParameterTypes())) {
        return candidate;
      }
    }
    return null;
  }
}
