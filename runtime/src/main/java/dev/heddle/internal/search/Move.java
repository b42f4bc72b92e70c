package dev.heddle.internal.search;

import org.jspecify.annotations.Nullable;

/** An event detached from its execution: a member of a sleep set, or a node of a wake-up tree. */
final class Move {
  /** One access of a move. */
  record Touch(
      int location,
      long name,
      boolean writes,
      int shield,
      int group,
      long value,
      @Nullable Touch next) {}

  final long action;
  final long signature;
  final @Nullable Touch touches;
  @Nullable Move child;
  @Nullable Move sibling;

  Move(long action, long signature, @Nullable Touch touches) {
    this.action = action;
    this.signature = signature;
    this.touches = touches;
  }

  Move(Trace trace, Event event) {
    Touch list = null;
    for (int i = event.firstAccess; i < event.endAccess; i++) {
      Access access = trace.access(i);
      list =
          new Touch(
              access.location,
              access.name,
              access.wrote,
              access.shield,
              access.group,
              access.after,
              list);
    }
    action = event.action;
    signature = signature(trace, event);
    touches = list;
  }

  /** A digest of what an event did, by which a later execution shows that it does the same. */
  static long signature(Trace trace, Event event) {
    long digest = event.action * 31 + event.options;
    for (int i = event.firstAccess; i < event.endAccess; i++) {
      Access access = trace.access(i);
      digest = digest * 0x9E3779B97F4A7C15L + access.name * 2 + (access.wrote ? 1 : 0);
    }
    return digest;
  }
}
