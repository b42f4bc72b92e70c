package dev.heddle.internal.heap.site;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A field as an instruction names it. It is resolved when first used, as the JVM does. */
public final class FieldSite {
  public final ClassUse use = new ClassUse();
  public final String owner;
  public final String name;

  private final WeakReference<@Nullable ClassLoader> loader;
  private @Nullable FieldInfo field;
  private @Nullable WeakReference<Class<?>> declaringClass;

  public FieldSite(WeakReference<@Nullable ClassLoader> loader, String owner, String name) {
    this.loader = loader;
    this.owner = owner;
    this.name = name;
  }

  /** Null if there is no such field, in which case the instruction is about to fail. */
  public @Nullable FieldInfo field() {
    return field != null ? field : resolve();
  }

  /** As {@link #field}, but null if resolving is still to be done. */
  public @Nullable FieldInfo resolved() {
    return field;
  }

  /** The object that holds a resolved static field. */
  public @Nullable Object staticBase() {
    return declaringClass == null ? null : declaringClass.get();
  }

  private @Nullable FieldInfo resolve() {
    try {
      search(Class.forName(owner.replace('/', '.'), false, loader.get()));
    } catch (ClassNotFoundException e) {
      return null;
    }
    return field;
  }

  private void search(Class<?> type) {
    FieldInfo declared = Layout.of(type).declared(name);
    if (declared != null) {
      declaringClass = new WeakReference<>(type);
      field = declared;
    }
    for (Class<?> parent : type.getInterfaces()) {
      if (field == null) {
        search(parent);
      }
    }
    if (field == null && type.getSuperclass() != null) {
      search(type.getSuperclass());
    }
  }
}
