package dev.heddle.internal.hook;

import dev.heddle.internal.access.Accesses;
import dev.heddle.internal.access.Footprint;
import dev.heddle.internal.access.OpaqueCalls;
import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.sched.Strand;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The variables inside classes that are not explored: references, throwables and their like. */
public final class VariableHooks {
  private static final FieldInfo REFERENT =
      Objects.requireNonNull(Layout.of(Reference.class).declared("referent"));

  private static final List<FieldInfo> STANDARD_STREAMS = new ArrayList<>();
  private static final int THREAD_SAFE = Sites.add(new AccessSite(null, AccessSite.Origin.TRUSTED));

  static {
    for (String name : List.of("in", "out", "err")) {
      STANDARD_STREAMS.add(Objects.requireNonNull(Layout.of(System.class).declared(name)));
    }
  }

  private VariableHooks() {}

  public static void readReferent(@Nullable Object receiver) {
    referent(receiver, false);
  }

  public static void clearReferent(@Nullable Object receiver) {
    referent(receiver, true);
  }

  public static void readThrowable(@Nullable Object receiver) {
    if (receiver instanceof Throwable) {
      state(receiver, false);
    }
  }

  public static void changeThrowable(@Nullable Object receiver) {
    if (receiver instanceof Throwable) {
      setState(receiver);
    }
  }

  public static void readState(Object receiver) {
    state(receiver, false);
  }

  /** For an object that the JVM changes too, so that its fields must not be rolled back. */
  public static void changeState(Object receiver) {
    state(receiver, true);
  }

  /** Before a method that only sets the receiver's own fields. */
  public static void setState(Object receiver) {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Footprint.ofState(strand, receiver, true);
        OpaqueCalls.preserve(
            strand, receiver, List.of(Layout.of(receiver.getClass()).instanceFields));
      }
    }
  }

  /** The table of system properties can be replaced as a whole. */
  public static void readSystem() {
    state(System.class, false);
  }

  /** What a test framework sets is undone too. */
  public static void setStandardStream() {
    state(System.class, true);
    Strand strand = Strand.current();
    if (strand != null && strand.mode <= Strand.OPAQUE) {
      int mode = strand.mode;
      strand.mode = Strand.SEALED;
      OpaqueCalls.preserve(strand, System.class, STANDARD_STREAMS);
      strand.mode = mode;
    }
  }

  static void state(Object object, boolean write) {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Footprint.ofState(strand, object, write);
      }
    }
  }

  private static void referent(@Nullable Object receiver, boolean write) {
    try (Strand strand = receiver instanceof Reference ? Strand.enter() : null) {
      if (strand != null && receiver != null) {
        Accesses.field(strand, receiver, REFERENT, write, THREAD_SAFE);
      }
    }
  }
}
