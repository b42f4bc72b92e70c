package dev.heddle.internal.primitive.thread;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.state.Lasting;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link Thread} object that have no public accessor, or one that can be overridden.
 */
public final class RealThreads {
  /** A thread-local variable with its value. */
  @Lasting
  public record Binding(ThreadLocal<Object> variable, @Nullable Object value) {}

  private static final long LOCALS = Raw.offset(Thread.class, "threadLocals");
  private static final long PARENT = Raw.offset(ThreadGroup.class, "parent");

  /** Where newer JDKs keep a platform thread's status. */
  private static final @Nullable FieldInfo HOLDER = Layout.of(Thread.class).declared("holder");

  private static final long STATUS =
      Raw.offset(
          HOLDER == null ? Thread.class : Raw.jdkClass("java.lang.Thread$FieldHolder"),
          "threadStatus");

  private RealThreads() {}

  static boolean wasStarted(Thread thread) {
    Object holder = HOLDER == null ? thread : Raw.UNSAFE.getReference(thread, HOLDER.offset);
    if (holder == null) {
      return thread.getState() != Thread.State.NEW;
    }
    return Raw.UNSAFE.getIntVolatile(holder, STATUS) != 0;
  }

  /** {@code getParent} would ask the program's security manager, which may refuse. */
  static @Nullable ThreadGroup parentOf(ThreadGroup group) {
    return (ThreadGroup) Raw.UNSAFE.getReference(group, PARENT);
  }

  static void clearLocals(Thread thread) {
    Raw.UNSAFE.putReference(thread, LOCALS, null);
  }

  /** The calling thread's variables, without those that the JDK keeps for itself. */
  @SuppressWarnings("unchecked")
  public static List<Binding> ownLocals() {
    List<Binding> bindings = new ArrayList<>();
    Object map = Raw.UNSAFE.getReference(Thread.currentThread(), LOCALS);
    if (map != null && Layout.peek(map, "table") instanceof Object[] table) {
      for (Object entry : table) {
        if (entry instanceof Reference<?> key
            && key.get() instanceof ThreadLocal<?> variable
            && isTheProgramsOwn(variable.getClass())) {
          Object value = Layout.peek(entry, "value");
          bindings.add(new Binding((ThreadLocal<Object>) variable, value));
        }
      }
    }
    return bindings;
  }

  private static boolean isTheProgramsOwn(Class<?> type) {
    return type.getClassLoader() != null || type.getNestHost() == ThreadLocal.class;
  }
}
