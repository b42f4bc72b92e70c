package dev.heddle.internal.hook.reflection;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.primitive.access.Accesses;
import dev.heddle.internal.primitive.environment.Entrance;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.PerThread;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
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

  /** The handle whose offset a thread has asked for, until it asks for the base. */
  private static final class Pending implements State {
    static final PerThread<Pending> KEY = PerThread.of(Pending::new);

    @Nullable Object handle;

    @Override
    public void reset() {
      handle = null;
    }

    @Override
    public void enumerate(StateVisitor visitor) {
      visitor.reference(handle);
    }
  }

  private HandleHooks() {}

  public static void handleField(Object handle) {
    Strand strand = Strand.current();
    if (strand != null && strand.mode() == Strand.EXPLORED) {
      strand.own(Pending.KEY).handle = handle;
    }
  }

  public static void handleBase(@Nullable Object base) {
    try (Strand strand = Strand.enter()) {
      Object handle = strand == null ? null : strand.own(Pending.KEY).handle;
      if (strand != null && handle != null) {
        strand.own(Pending.KEY).reset();
        if (base != null) {
          access(strand, handle, base, number(handle, "fieldOffset"));
        }
      }
    }
  }

  public static void handleStatic(Object handle) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && Layout.peek(handle, "staticBase") instanceof Class<?> owner) {
        Raw.UNSAFE.ensureClassInitialized(owner);
        access(strand, handle, owner, number(handle, "staticOffset"));
      }
    }
  }

  /** Sends a reflective call of {@code notify} and its like where a direct call goes. */
  public static @Nullable Object invokeMethod(
      Method method, @Nullable Object receiver, Object @Nullable [] arguments)
      throws ReflectiveOperationException {
    Strand caller = Strand.current();
    if (caller != null) {
      Entrance.invoking(caller, method, receiver, arguments);
    }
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
    Object member = Objects.requireNonNull(Layout.peek(handle, "member"));
    long kind = number(member, "flags") >>> REFERENCE_KIND_SHIFT & REFERENCE_KIND_MASK;
    FieldInfo field = strand.heap.track(base).fieldAt(offset);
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
