package dev.heddle.internal.hook.memory;

import dev.heddle.internal.caveat.Outsiders;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.heap.site.FieldSite;
import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.hook.region.InitialiserCalls;
import dev.heddle.internal.primitive.access.Accesses;
import dev.heddle.internal.primitive.access.OwnObjects;
import dev.heddle.internal.primitive.initialiser.InitialiserCycles;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.carrier.CarrierThread;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Called just before field and array instructions. */
public final class AccessHooks {
  private AccessHooks() {}

  public static void readField(@Nullable Object base, int site) {
    if (base != null && !OwnObjects.field(base, site, false)) {
      field(base, site, false);
    }
  }

  public static void writeField(@Nullable Object base, int site) {
    if (base != null && !OwnObjects.field(base, site, true)) {
      field(base, site, true);
    }
  }

  public static void readStatic(int site) {
    staticField(site, false);
  }

  public static void writeStatic(int site) {
    staticField(site, true);
  }

  public static void readElement(@Nullable Object array, int index, int site) {
    if (array != null && !OwnObjects.element(array, index, site, false)) {
      element(array, index, site, false);
    }
  }

  public static void writeElement(@Nullable Object array, int index, int site) {
    if (array != null && !OwnObjects.element(array, index, site, true)) {
      element(array, index, site, true);
    }
  }

  private static void field(Object base, int site, boolean write) {
    try (Strand strand = Strand.enter()) {
      if (strand == null) {
        unexplored(base, site, write);
        return;
      }
      FieldInfo field = fieldSite(site).field();
      if (field != null) {
        Accesses.field(strand, base, field, write, site);
      }
    }
  }

  private static void staticField(int site, boolean write) {
    FieldSite named = fieldSite(site);
    FieldInfo known = named.resolved();
    if (known != null && known.isFinal) {
      if (InitialiserCycles.isRunning() || InitialiserCycles.mayConcern(named.use)) {
        InitialiserCalls.use(named.staticBase(), named.use);
      }
      return;
    }
    try (Strand strand = Strand.enter()) {
      if (strand == null) {
        unexploredStatic(site, write);
      } else if (named.field() != null) {
        Class<?> base = (Class<?>) Objects.requireNonNull(named.staticBase());
        if (InitialiserCycles.mayConcern(named.use)) {
          InitialiserCycles.use(strand, base, named.use);
        }
        Accesses.field(strand, base, Objects.requireNonNull(named.field()), write, site);
      }
    }
  }

  private static void element(Object array, int index, int site, boolean write) {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Accesses.element(strand, array, index, write, site);
      } else if (Thread.currentThread() instanceof CarrierThread) {
        InitialiserCalls.element(array, index, site, write);
      } else {
        Outsiders.touchElement(array, index, write);
      }
    }
  }

  private static void unexplored(Object base, int site, boolean write) {
    if (Thread.currentThread() instanceof CarrierThread) {
      InitialiserCalls.field(base, site, write);
    } else {
      FieldInfo field = fieldSite(site).resolved();
      Outsiders.touch(base, field == null ? Outsiders.ANY_OFFSET : field.offset, write);
    }
  }

  /** Resolving runs the JDK's code, whose own sites must then not be resolved in turn. */
  private static void unexploredStatic(int site, boolean write) {
    if (Thread.currentThread() instanceof CarrierThread) {
      InitialiserCalls.field(null, site, write);
      return;
    }
    FieldSite named = fieldSite(site);
    boolean program = ((AccessSite) Sites.get(site)).origin() == AccessSite.Origin.PROGRAM;
    FieldInfo field = program ? named.field() : named.resolved();
    if (field != null) {
      Outsiders.touch(named.staticBase(), field.offset, write);
    }
  }

  private static FieldSite fieldSite(int site) {
    return Objects.requireNonNull(((AccessSite) Sites.get(site)).field());
  }
}
