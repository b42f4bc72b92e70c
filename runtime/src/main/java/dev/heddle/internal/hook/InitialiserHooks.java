package dev.heddle.internal.hook;

import dev.heddle.internal.access.InitialiserCycles;
import dev.heddle.internal.access.Initialisers;
import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.ClassUse;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.FieldSite;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.sched.Strand;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows what class initialisers do, and the uses of classes that would wait for one. */
public final class InitialiserHooks {
  private InitialiserHooks() {}

  /** At the start of a static method or a constructor. */
  public static void usesClass(Class<?> type, int site) {
    ClassUse use = (ClassUse) Sites.get(site);
    if (InitialiserCycles.isRunning() || InitialiserCycles.mayConcern(use)) {
      use(type, use);
    }
  }

  /** Given what {@code Class.forName} returns. */
  public static void foundClass(Class<?> type) {
    if (Strand.current() != null) {
      use(type, new ClassUse());
    }
  }

  static void locks(@Nullable Object monitor) {
    Strand strand = monitor == null ? null : sealInitialiser();
    if (strand != null && monitor != null) {
      Initialisers.locks(monitor);
      strand.mode = Strand.INITIALISING;
    }
  }

  static void use(@Nullable Object owner, ClassUse use) {
    Strand strand = Strand.current();
    if (strand == null || !(owner instanceof Class<?> type)) {
      return;
    }
    int mode = strand.mode;
    if (mode == Strand.INITIALISING
        || (mode == Strand.EXPLORED && InitialiserCycles.mayConcern(use))) {
      strand.mode = Strand.SEALED;
      try {
        if (mode == Strand.EXPLORED) {
          InitialiserCycles.use(strand, type, use);
        } else {
          InitialiserCycles.need(type);
        }
      } finally {
        strand.mode = mode;
      }
    }
  }

  /** The base is null for a static field. */
  static void field(@Nullable Object base, int site, boolean write) {
    Strand strand = sealInitialiser();
    if (strand != null) {
      try {
        AccessSite place = (AccessSite) Sites.get(site);
        FieldSite named = Objects.requireNonNull(place.field());
        FieldInfo field = named.field();
        if (field != null && base == null && named.staticBase() instanceof Class<?> owner) {
          InitialiserCycles.need(owner);
        }
        if (field != null && (write || !field.isFinal)) {
          Initialisers.access(base == null ? named.staticBase() : base, field.offset, write, place);
        }
      } finally {
        strand.mode = Strand.INITIALISING;
      }
    }
  }

  static void element(Object array, int index, int site, boolean write) {
    Strand strand = sealInitialiser();
    if (strand != null) {
      long offset = Layout.of(array.getClass()).offsetOf(index);
      Initialisers.access(array, offset, write, (AccessSite) Sites.get(site));
      strand.mode = Strand.INITIALISING;
    }
  }

  static void raw(@Nullable Object base, long offset, boolean write) {
    Strand strand = sealInitialiser();
    if (strand != null) {
      Initialisers.access(base, offset, write, null);
      strand.mode = Strand.INITIALISING;
    }
  }

  private static @Nullable Strand sealInitialiser() {
    Strand strand = Strand.current();
    if (strand == null || strand.mode != Strand.INITIALISING) {
      return null;
    }
    strand.mode = Strand.SEALED;
    return strand;
  }
}
