package dev.heddle.internal.hook;

import dev.heddle.internal.access.Accesses;
import dev.heddle.internal.access.Bulk;
import dev.heddle.internal.sched.Strand;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Called before native code reads or writes a part of an array. Bad bounds are its to refuse. */
public final class RangeHooks {
  private RangeHooks() {}

  public static void scanBetween(@Nullable Object array, int from, int to) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && array != null && from >= 0) {
        Bulk.scan(strand, array, from, Math.max(from, Math.min(to, Array.getLength(array))));
      }
    }
  }

  public static void scanRange(@Nullable Object array, int from, int length) {
    scanBetween(array, from, from + length);
  }

  public static void scanRanges(Object one, int from, Object other, int otherFrom, int length) {
    scanRange(one, from, length);
    scanRange(other, otherFrom, length);
  }

  public static void copyCharacters(String text, int from, int to, char[] target, int at) {
    if (from < 0 || from > to || to > text.length() || at < 0 || at > target.length - (to - from)) {
      text.getChars(from, to, target, at);
      return;
    }
    try (Strand strand = Hooks.claim()) {
      for (int i = 0; i < to - from; i++) {
        Accesses.element(strand, target, at + i, true, Accesses.INDIRECT);
        target[at + i] = text.charAt(from + i);
      }
    }
  }
}
