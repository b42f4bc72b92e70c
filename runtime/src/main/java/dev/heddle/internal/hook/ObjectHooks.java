package dev.heddle.internal.hook;

import dev.heddle.internal.access.Allocations;
import dev.heddle.internal.access.Bulk;
import dev.heddle.internal.access.Initialisers;
import dev.heddle.internal.access.Outsiders;
import dev.heddle.internal.access.Steps;
import dev.heddle.internal.heap.IdentityStamp;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Strand;
import org.jspecify.annotations.Nullable;

/** Called where objects are made, copied, or handed to native code. */
public final class ObjectHooks {
  private ObjectHooks() {}

  public static void made(Object object) {
    register(object, null, false);
  }

  /** Its captured values are final fields, in a constructor that no hook sees. */
  public static void madeLambda(Object lambda) {
    made(lambda);
    freeze(lambda);
  }

  /** It may be new, and made where no hook saw it. If so, its identity hash is made to repeat. */
  public static void gotString(@Nullable Object string) {
    Strand strand = Strand.current();
    if (strand != null && strand.mode == Strand.EXPLORED && string != null) {
      IdentityStamp.stamp(string, strand.lineage.seed - ++strand.stringsGot);
    }
  }

  public static void madeArray(Object array, int site) {
    register(array, (Watch) Sites.get(site), false);
  }

  public static void madeArrays(Object array, int site) {
    register(array, (Watch) Sites.get(site), true);
  }

  /** After a native copy. */
  public static void copied(Object copy, int site) {
    register(copy, (Watch) Sites.get(site), false);
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Bulk.filled(strand, copy);
      }
    }
  }

  /** Before native code reads all of an object. */
  public static void scan(@Nullable Object source) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && source != null) {
        Bulk.scan(strand, source);
      }
    }
  }

  /** Before opaque code gets an array that it may fill. */
  public static void lend(@Nullable Object array) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && array != null) {
        Bulk.lend(strand, array);
      }
    }
  }

  /** At the end of a constructor that set a final field. */
  public static void freeze(Object object) {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Steps.freeze(strand, object);
      }
    }
  }

  public static void arraycopy(Object source, int from, Object target, int to, int length) {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Bulk.copy(strand, source, from, target, to, length);
      } else {
        InitialiserHooks.raw(target, Outsiders.ANY_OFFSET, true);
        System.arraycopy(source, from, target, to, length);
      }
    }
  }

  private static void register(Object object, @Nullable Watch elements, boolean nested) {
    try (Strand strand = Strand.enter()) {
      if (strand == null) {
        madeByInitialiser(object);
      } else if (nested && elements != null) {
        Allocations.madeNested(strand, object, elements);
      } else {
        Allocations.made(strand, object, elements);
      }
    }
  }

  private static void madeByInitialiser(Object object) {
    Strand strand = Strand.current();
    if (strand != null && strand.mode == Strand.INITIALISING) {
      strand.mode = Strand.SEALED;
      Initialisers.made(object);
      strand.mode = Strand.INITIALISING;
    }
  }
}
