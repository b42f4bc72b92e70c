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

  private static volatile Map<String, List<Method>> byName = Map.of();
  private static volatile @Nullable Replacements replacements;

  /** What the agent knows of the JDK's methods that it hooks at their calls. */
  public interface Replacements {
    /** A quick test, which links nothing. */
    boolean mayCover(Class<?> owner, String name);

    /** A static method that makes this call with its hooks, if it is one that needs them. */
    @Nullable Method forwarderOf(Method method);
  }

  private Reflection() {}

  public static void use(Replacements agent) {
    replacements = agent;
  }

  static boolean mayBeReplaced(Class<?> owner, String name) {
    Replacements agent = replacements;
    return agent != null && owner.getClassLoader() == null && agent.mayCover(owner, name);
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
    Replacements agent = replacements;
    return agent == null ? null : agent.forwarderOf(method);
  }
}
