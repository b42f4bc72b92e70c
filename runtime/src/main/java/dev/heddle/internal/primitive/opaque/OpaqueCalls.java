package dev.heddle.internal.primitive.opaque;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.Residue;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Nature;
import dev.heddle.internal.heap.site.OpaqueSite;
import dev.heddle.internal.heap.site.OpaqueSite.FileUse;
import dev.heddle.internal.heap.site.OpaqueSite.Role;
import dev.heddle.internal.primitive.allocation.Allocations;
import dev.heddle.internal.primitive.opaque.OpaqueStack.Untouched;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.refinement.Restart;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Strand;
import java.lang.reflect.Modifier;
import java.nio.file.OpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call from explored code into a part of the JDK that runs as it is. It counts as an access to
 * its receiver and to the arrays, files and opaque objects that it is given. The explored objects
 * that it is given go back through the hooks when it calls their methods.
 */
public final class OpaqueCalls {
  private static final int WRAPPERS = 4;

  private OpaqueCalls() {}

  /** The arguments have been given to the strand. Returns when the call may run. */
  public static void enter(Strand strand, @Nullable Object receiver, OpaqueSite site) {
    Limits limits = Limits.of(strand);
    if (limits.isOutOfTime()) {
      limits.check(strand);
    }
    if (site.exclusive()) {
      Residue.of(strand).useExclusively("calls " + site.name().replaceAll("/.*", ""));
    }
    OpaqueStack stack = OpaqueStack.of(strand);
    OpaqueStack.Call call = stack.push();
    if (site.role() == Role.COMPUTES) {
      for (Object given = stack.take(); given != null; given = stack.take()) {
        OpaqueArguments.lend(strand, given);
      }
    } else {
      gather(strand, receiver, site, call);
    }
    Footprint.announce(strand);
    call.steps = strand.next.count();
    for (int i = 0; i < call.untouched.size(); i++) {
      Untouched read = call.untouched.get(i);
      read.digest = Snapshot.exact(read.object);
      if (read.digest == Snapshot.UNKNOWN) {
        Refinements.of(strand).add(read.refinement);
        Restart.now(strand);
      }
    }
  }

  /**
   * What the call does after it has called explored code follows the steps that were taken there.
   */
  public static void resume(Strand strand) {
    OpaqueStack.Call call = OpaqueStack.of(strand).top();
    if (call != null && call.steps != strand.next.count()) {
      for (Tracked state : call.states) {
        Footprint.addState(strand, state, call.writes);
      }
      Footprint.announce(strand);
      call.steps = strand.next.count();
    }
  }

  public static void leave(Strand strand) {
    OpaqueStack.Call call = OpaqueStack.of(strand).pop();
    for (int i = 0; i < call.untouched.size() && !strand.scheduler().isOver(); i++) {
      Untouched read = call.untouched.get(i);
      if (Snapshot.exact(read.object) != read.digest
          && Refinements.of(strand).add(read.refinement)) {
        Restart.later(strand);
      }
    }
  }

  /** Given what a static method returns, which may be a stream on the file that it was given. */
  public static void opened(Strand strand, Object result) {
    OpaqueStack.Call call = OpaqueStack.of(strand).top();
    if (call != null && call.file != null) {
      RelatedObjects.tie(strand.heap, result, call.file, WRAPPERS);
    }
  }

  /** Whether the object is one that the program made, or handed over. The JDK's own are not. */
  public static boolean isTheTests(Strand strand, Object object) {
    Tracked tracked = strand.heap.find(object);
    return tracked != null && (tracked.isFresh() || tracked.lent);
  }

  /** Lets the rollback undo what unhooked code is about to do to these fields. */
  public static void preserve(Strand strand, Object base, List<FieldInfo> fields) {
    Heap heap = strand.heap;
    for (FieldInfo field : fields) {
      heap.preserve(heap.cell(heap.track(base), field.offset, field.width, field));
    }
  }

  /** Opaque code that sets or reads a default, such as the locale, does so for the program. */
  public static void useStatics(Strand strand, Class<?> owner, Role role) {
    if (role == Role.SETS_STATICS) {
      preserveStatics(strand, owner);
    }
    if (role != Role.REGISTERS && strand.realLocks() == 0 && !strand.scheduler().isOver()) {
      Footprint.ofState(strand, owner, role == Role.SETS_STATICS);
    }
  }

  static void assumeIndivisible(Strand strand, Object object) {
    Assumptions assumptions = Assumptions.of(strand);
    if (assumptions.hasRoomFor("indivisible")) {
      Class<?> type = object.getClass();
      while (!Modifier.isPublic(type.getModifiers()) && type.getSuperclass() != Object.class) {
        type = Objects.requireNonNull(type.getSuperclass());
      }
      assumptions.add(
          "indivisible",
          "Each call on a shared "
              + type.getSimpleName()
              + " is indivisible (explored="
              + Snapshot.opaquePackages(object)
              + " tests that).");
    }
  }

  private static void gather(
      Strand strand, @Nullable Object receiver, OpaqueSite site, OpaqueStack.Call call) {
    OpaqueArguments arguments = new OpaqueArguments(strand, site, call);
    boolean options = false;
    OpaqueStack stack = OpaqueStack.of(strand);
    // The last comes first, so the options are known before the file.
    for (Object given = stack.take(); given != null; given = stack.take()) {
      options |= given instanceof OpenOption[] some && some.length > 0;
      if ((site.external() && OutsideFiles.isFile(given))
          || (site.role() == Role.OPENS && given instanceof String)) {
        call.file =
            OutsideFiles.add(strand, given.toString(), options ? FileUse.CHANGES : site.fileUse());
      } else {
        arguments.add(given, true);
      }
    }
    if (receiver instanceof Class<?> owner) {
      addStatics(strand, owner, site);
    } else if (receiver != null && site.role() != Role.CHANGES) {
      if (call.file != null) {
        Allocations.made(strand, receiver, null);
        strand.heap.track(receiver).file = call.file;
      }
    } else if (receiver != null && site.external() && OutsideFiles.isFile(receiver)) {
      OutsideFiles.add(strand, receiver.toString(), site.fileUse());
    } else if (receiver != null && Nature.canChange(receiver.getClass())) {
      arguments.addObject(receiver);
    }
    arguments.account();
  }

  private static void addStatics(Strand strand, Class<?> owner, OpaqueSite site) {
    if (site.role() == Role.SETS_STATICS) {
      preserveStatics(strand, owner);
    } else if (site.role() == Role.REGISTERS) {
      Residue.of(strand)
          .leave(
              "An earlier run of the test called "
                  + site.name().replaceAll("/.*", "")
                  + ", which cannot be undone.");
    }
    Footprint.addState(strand, strand.heap.track(owner), site.role() != Role.READS_STATICS);
  }

  private static void preserveStatics(Strand strand, Class<?> owner) {
    for (FieldInfo field : Layout.of(owner).declared()) {
      if (field.isStatic && !field.isFinal) {
        preserve(strand, owner, List.of(field));
      }
    }
  }
}
