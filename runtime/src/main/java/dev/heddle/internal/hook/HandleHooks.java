package dev.heddle.internal.hook;

import dev.heddle.internal.access.Accesses;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sync.Synchronizers;
import java.lang.invoke.MethodHandleInfo;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the method handles that get and set fields. Their code is generated and cannot be
 * rewritten, but it calls these helpers of the JDK first: for the offset, and then for the base.
 */
public final class HandleHooks {
  private static final int REFERENCE_KIND_SHIFT = 24;
  private static final int REFERENCE_KIND_MASK = 0xF;

  private HandleHooks() {}

  public static void handleField(Object handle) {
    Strand strand = Strand.current();
    if (strand != null && strand.mode == Strand.EXPLORED) {
      strand.fieldHandle = handle;
    }
  }

  public static void handleBase(@Nullable Object base) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && strand.fieldHandle != null) {
        Object handle = strand.fieldHandle;
        strand.fieldHandle = null;
        if (base != null) {
          access(strand, handle, base, number(handle, "fieldOffset"));
        }
      }
    }
  }

  public static void handleStatic(Object handle) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && Synchronizers.peek(handle, "staticBase") instanceof Class<?> owner) {
        Raw.UNSAFE.ensureClassInitialized(owner);
        access(strand, handle, owner, number(handle, "staticOffset"));
      }
    }
  }

  /** Sends a reflective call of {@code notify} and its like where a direct call goes. */
  public static @Nullable Object invokeMethod(
      Method method, @Nullable Object receiver, Object @Nullable [] arguments)
      throws ReflectiveOperationException {
    Class<?> owner = method.getDeclaringClass();
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    Method replacement;
    try (Strand strand = owner.getClassLoader() == null ? Strand.enter() : null) {
      boolean hooked = strand != null && Reflection.mayBeReplaced(owner, method.getName());
      replacement = hooked ? Reflection.replacementOf(method) : null;
      if (replacement == null || !(isStatic || owner.isInstance(receiver))) {
        return null;
      }
      List<@Nullable Object> all =
          new ArrayList<>(arguments == null ? List.of() : Arrays.asList(arguments));
      if (!isStatic) {
        all.add(0, receiver);
      }
      arguments = all.toArray();
    }
    return new Object[] {replacement.invoke(null, arguments)};
  }

  private static void access(Strand strand, Object handle, Object base, long offset) {
    Object member = Objects.requireNonNull(Synchronizers.peek(handle, "member"));
    long kind = number(member, "flags") >>> REFERENCE_KIND_SHIFT & REFERENCE_KIND_MASK;
    FieldInfo field = Layout.fieldAt(strand.execution.heap.track(base), offset);
    if (field != null) {
      boolean write = kind >= MethodHandleInfo.REF_putField;
      Accesses.field(strand, base, field, write, Accesses.INDIRECT);
    }
  }

  private static long number(Object object, String name) {
    FieldInfo field = Layout.of(object.getClass()).inherited(name);
    return Raw.bits(object, field.offset, field.width);
  }
}
