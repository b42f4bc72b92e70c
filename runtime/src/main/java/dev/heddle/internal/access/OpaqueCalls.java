package dev.heddle.internal.access;

import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Nature;
import dev.heddle.internal.heap.OpaqueSite;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Assumptions;
import dev.heddle.internal.sched.OpaqueStack;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.search.Pool;
import java.io.Closeable;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call from explored code into a part of the JDK that runs as it is. It counts as a write to its
 * receiver and to the arrays, files and opaque objects that it is given. The explored objects that
 * it is given go back through the hooks when it calls their methods.
 */
public final class OpaqueCalls {
  private static final int MOST_VARARGS = 16;

  private OpaqueCalls() {}

  /** The arguments have been given to the strand. Returns when the call may run. */
  public static void enter(Strand strand, @Nullable Object receiver, OpaqueSite site) {
    Tracked file = null;
    Object first = null;
    for (Object given = strand.opaque.take(); given != null; given = strand.opaque.take()) {
      first = given;
      if (site.role() == OpaqueSite.Role.COMPUTES) {
        lend(strand, given);
      } else if (site.external() && OutsideFiles.isFile(given)) {
        file = OutsideFiles.add(strand, given.toString());
      } else {
        addArgument(strand, given, true);
      }
    }
    if (site.role() == OpaqueSite.Role.OPENS && first instanceof String path) {
      file = OutsideFiles.add(strand, path);
    }
    boolean writes =
        site.role() != OpaqueSite.Role.READS_STATICS || strand.opaque.locations.size() > 0;
    Tracked state = receiver == null ? null : addReceiver(strand, receiver, site, file);
    if (state != null && !site.external() && !Accesses.isHidden(strand, state.layout().state)) {
      assumeIndivisible(strand, receiver);
    }
    Footprint.announce(strand, writes);
    OpaqueStack.Call call = strand.opaque.calls.add();
    call.state = state;
    call.steps = strand.steps;
  }

  /**
   * What the call does after it has called explored code follows the steps that were taken there.
   */
  public static void resume(Strand strand) {
    Pool<OpaqueStack.Call> calls = strand.opaque.calls;
    OpaqueStack.Call call = calls.size() == 0 ? null : calls.get(calls.size() - 1);
    if (call != null && call.state != null && call.steps != strand.steps) {
      Footprint.addState(strand, call.state, true);
      Footprint.announce(strand, true);
      call.steps = strand.steps;
    }
  }

  /** Whether the object is one that the program made, or handed over. The JDK's own are not. */
  public static boolean isTheTests(Strand strand, Object object) {
    Tracked tracked = strand.execution.heap.find(object);
    return tracked != null && (tracked.isFresh() || tracked.lent);
  }

  /** Lets the rollback undo what unhooked code is about to do to these fields. */
  public static void preserve(Strand strand, Object base, List<FieldInfo> fields) {
    Heap heap = strand.execution.heap;
    for (FieldInfo field : fields) {
      heap.preserve(heap.cell(heap.track(base), field.offset, field.width, field));
    }
  }

  /** Opaque code that sets or reads a default, such as the locale, does so for the program. */
  public static void useStatics(Strand strand, Class<?> owner, OpaqueSite.Role role) {
    if (role == OpaqueSite.Role.SETS_STATICS) {
      preserveStatics(strand, owner);
    }
    if (strand.realLocks == 0 && !strand.execution.isOver()) {
      Footprint.ofState(strand, owner, role == OpaqueSite.Role.SETS_STATICS);
    }
  }

  private static void preserveStatics(Strand strand, Class<?> owner) {
    for (FieldInfo field : Layout.of(owner).declared()) {
      if (field.isStatic && !field.isFinal) {
        preserve(strand, owner, List.of(field));
      }
    }
  }

  private static @Nullable Tracked addReceiver(
      Strand strand, Object receiver, OpaqueSite site, @Nullable Tracked file) {
    Heap heap = strand.execution.heap;
    switch (site.role()) {
      case READS_STATICS -> Footprint.addState(strand, heap.track(receiver), false);
      case SETS_STATICS -> {
        preserveStatics(strand, (Class<?>) receiver);
        Footprint.addState(strand, heap.track(receiver), true);
      }
      case CONSTRUCTS, OPENS -> {
        if (file != null) {
          Allocations.made(strand, receiver, null);
          heap.track(receiver).family = file;
        }
      }
      case CHANGES -> {
        if (site.external() && OutsideFiles.isFile(receiver)) {
          return OutsideFiles.add(strand, receiver.toString());
        } else if (Nature.canChange(receiver.getClass())) {
          return addObject(strand, receiver);
        }
      }
      case COMPUTES -> {}
    }
    return null;
  }

  private static void addArgument(Strand strand, Object given, boolean outermost) {
    if (given.getClass().isArray()) {
      Footprint.addElements(strand, given, 0, Array.getLength(given));
      if (outermost && given instanceof Object[] elements) {
        for (int i = 0; i < Math.min(elements.length, MOST_VARARGS); i++) {
          if (elements[i] != null) {
            addArgument(strand, elements[i], false);
          }
        }
      }
    } else if (Nature.of(given.getClass()) == Nature.STATEFUL) {
      addObject(strand, given);
    } else {
      lend(strand, given);
    }
  }

  /** Opaque code may also pass a container on to its own, which then reads it without hooks. */
  private static void lend(Strand strand, Object given) {
    if (Nature.of(given.getClass()) == Nature.EXPLORED) {
      Tracked object = strand.execution.heap.track(given);
      object.lent = true;
      if (given instanceof Buffer
          || given instanceof CharSequence
          || given instanceof Collection
          || given instanceof Map) {
        Footprint.addContainer(strand, object, given instanceof Buffer);
      }
    }
  }

  private static Tracked addObject(Strand strand, Object object) {
    Tracked tracked = strand.execution.heap.track(object);
    tracked.lent = true;
    if (tracked.family == null && !tracked.isFresh()) {
      strand.execution.residue.meetObject(object, Families.fingerprint(object));
    }
    Tracked state = Families.of(strand.execution.heap, tracked);
    Footprint.addState(strand, state, true);
    for (FieldInfo field : tracked.layout().instanceFields) {
      if (isReachedDirectly(tracked, field)) {
        Footprint.addField(strand, tracked, field);
      }
      // An older stream wraps what the program gave it long ago.
      if (field.isOpen
          && field.width == Raw.REFERENCE
          && Raw.UNSAFE.getReference(object, field.offset) instanceof Closeable wrapped) {
        lend(strand, wrapped);
      }
    }
    return state;
  }

  /** Undoing the references of an older object, but not its other fields, could break it. */
  private static boolean isReachedDirectly(Tracked object, FieldInfo field) {
    return !field.isFinal
        && !field.isVolatile
        && (object.isFresh() || field.width != Raw.REFERENCE)
        && field.owner.startsWith("java")
        && (field.isOpen || Nature.ofClass(field.owner) == Nature.EXPLORED);
  }

  private static void assumeIndivisible(Strand strand, @Nullable Object receiver) {
    Assumptions assumptions = strand.execution.assumptions;
    if (receiver != null && assumptions.hasRoomFor("indivisible")) {
      String type = receiver.getClass().getName();
      assumptions.add(
          "indivisible",
          "Each call on a shared " + type + " is indivisible (explored=" + type + " tests that).");
    }
  }
}
