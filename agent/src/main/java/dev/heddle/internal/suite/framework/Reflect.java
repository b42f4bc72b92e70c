package dev.heddle.internal.suite.framework;

import dev.heddle.internal.heap.layout.Raw;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls a framework by name, since the agent must work with whichever release a suite brings. */
public final class Reflect {
  private static final long ACCESSIBLE = Raw.offset(AccessibleObject.class, "override");
  private static final ClassValue<Method[]> METHODS =
      new ClassValue<>() {
        @Override
        protected Method[] computeValue(Class<?> type) {
          return type.getMethods();
        }
      };

  private Reflect() {}

  public static boolean has(Object target, String name) {
    return find(target.getClass(), name, 0) != null;
  }

  /** For a method that never returns null. */
  public static Object get(Object target, String name, Object... arguments) throws Throwable {
    return Objects.requireNonNull(call(target, name, arguments), name);
  }

  public static @Nullable Object call(Object target, String name, Object... arguments)
      throws Throwable {
    Method method = find(target.getClass(), name, arguments.length);
    if (method == null) {
      throw new IllegalStateException(
          "Heddle does not know this release of the test framework: "
              + target.getClass()
              + " lacks "
              + name);
    }
    return invoke(method, target, arguments);
  }

  public static @Nullable Object invoke(
      Method method, @Nullable Object target, Object @Nullable [] arguments) throws Throwable {
    // On the module path, JUnit's internals are closed to setAccessible.
    Raw.UNSAFE.putBoolean(method, ACCESSIBLE, true);
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  static Object field(Object target, String name) {
    return field(target, target.getClass(), name);
  }

  public static Object field(Object target, Class<?> owner, String name) {
    return Raw.UNSAFE.getReference(target, Raw.offset(owner, name));
  }

  static Object proxy(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  public static @Nullable Method find(Class<?> type, String name, int parameters) {
    for (Method method : METHODS.get(type)) {
      if (method.getName().equals(name) && method.getParameterCount() == parameters) {
        return method;
      }
    }
    return null;
  }
}
