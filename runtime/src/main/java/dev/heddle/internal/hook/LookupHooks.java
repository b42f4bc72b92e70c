package dev.heddle.internal.hook;

import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Strand;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;

/**
 * Sends a method handle to {@code notify} and its like where a direct call goes. Handles are made
 * once and kept, so this hook is called outside explorations too.
 */
public final class LookupHooks {
  private static final Class<?> DIRECT = inInvoke("DirectMethodHandle");
  private static final Class<?> SPECIAL = inInvoke("DirectMethodHandle$Special");
  private static final Class<?> MEMBER_NAME = inInvoke("MemberName");
  private static final long MEMBER = Raw.offset(DIRECT, "member");
  private static final long OWNER = Raw.offset(MEMBER_NAME, "clazz");
  private static final long NAME = Raw.offset(MEMBER_NAME, "name");

  private LookupHooks() {}

  @SuppressWarnings("try") // The strand is only sealed.
  public static MethodHandle lookedUp(MethodHandle handle) throws Throwable {
    if (handle.getClass() != DIRECT && handle.getClass() != SPECIAL) {
      return handle;
    }
    Object member = Objects.requireNonNull(Raw.UNSAFE.getReference(handle, MEMBER));
    try (Strand sealed = Strand.enter()) {
      if (Raw.UNSAFE.getReference(member, OWNER) instanceof Class<?> owner
          && Raw.UNSAFE.getReference(member, NAME) instanceof String name
          && Reflection.mayBeReplaced(owner, name)) {
        return replace(handle, member);
      }
      return handle;
    }
  }

  /** The new handle still reveals the method that was asked for, as lambdas need it to. */
  private static MethodHandle replace(MethodHandle handle, Object member) throws Throwable {
    Method method = MethodHandles.reflectAs(Method.class, handle);
    Method replacement = Reflection.replacementOf(method);
    boolean special = handle.getClass() == SPECIAL;
    // A special handle must pass over any override, which the replacement would call.
    if (replacement == null || (special && !Modifier.isFinal(method.getModifiers()))) {
      return handle;
    }
    long offset = Raw.UNSAFE.staticFieldOffset(Lookup.class.getDeclaredField("IMPL_LOOKUP"));
    Lookup trusted = (Lookup) Objects.requireNonNull(Raw.UNSAFE.getReference(Lookup.class, offset));
    MethodType renaming = MethodType.methodType(MethodHandle.class, MEMBER_NAME, boolean.class);
    return (MethodHandle)
        trusted
            .findVirtual(MethodHandle.class, "withInternalMemberName", renaming)
            .invoke(trusted.unreflect(replacement).asType(handle.type()), member, special);
  }

  private static Class<?> inInvoke(String name) {
    return Objects.requireNonNull(
        Class.forName(Object.class.getModule(), "java.lang.invoke.".concat(name)));
  }
}
