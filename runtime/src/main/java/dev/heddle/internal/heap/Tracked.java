package dev.heddle.internal.heap;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An object that the current execution made or touched. */
public final class Tracked {
  /** The thread that made it in this execution, or 0 if it counts as older. */
  public int maker;

  /** How many objects its maker had made before. */
  public int serial;

  /** Its maker while no other thread has touched it, or 0. Until then it needs no cells. */
  public int soleUser;

  /** The maker's epochs of its last write and read as sole user, or 0. */
  public int soleWrite;

  public int soleRead;

  /** Whether all its elements are saved for the rollback. */
  public boolean saved;

  /** Whether explored code has handed it to opaque code. */
  public boolean lent;

  /** Of an opaque object: another that the program has used, and that refers to it. */
  public @Nullable Tracked holder;

  /** Of a stream or channel: what stands for its file. */
  public @Nullable Tracked file;

  /** The modelled pool that it is, or is a worker of. */
  public @Nullable Tracked pool;

  /** Whether one of its cells was written. What only its maker touches has none. */
  boolean written;

  @Nullable Object reference;
  @Nullable Layout layout;
  @Nullable Watch elements;
  long name;
  int index;
  int slot;
  int lastCell;

  public Object reference() {
    return Objects.requireNonNull(reference);
  }

  public boolean is(Object object) {
    return reference == object;
  }

  public boolean isFresh() {
    return maker != 0;
  }

  /** The same in every execution. Old objects may share one. */
  public long name() {
    return name;
  }

  public Layout layout() {
    if (layout == null) {
      layout = Layout.of(reference instanceof Block ? byte[].class : reference().getClass());
    }
    return layout;
  }

  public boolean hasHiddenElements() {
    return elements != null && elements.state == Watch.State.HIDDEN;
  }

  /** The family of an array's elements, or a block's bytes. */
  public Watch elements() {
    if (elements == null) {
      elements = reference instanceof Block ? Block.BYTES : layout().elements;
    }
    return elements;
  }
}
