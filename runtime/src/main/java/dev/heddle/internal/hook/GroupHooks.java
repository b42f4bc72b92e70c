package dev.heddle.internal.hook;

import dev.heddle.internal.access.Accesses;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sync.Census;
import dev.heddle.internal.sync.Interrupts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The methods of {@link ThreadGroup} that go through its threads. They see managed ones only. */
public final class GroupHooks {
  private GroupHooks() {}

  public static @Nullable Object countGroup(ThreadGroup group) {
    try (Strand strand = Strand.enter()) {
      return strand == null ? null : Census.members(strand, group, true).size();
    }
  }

  public static @Nullable Object interruptGroup(ThreadGroup group) {
    try (Strand strand = Strand.enter()) {
      if (strand == null) {
        return null;
      }
      for (Thread member : Census.members(strand, group, true)) {
        Interrupts.interrupt(strand, member);
      }
      return Hooks.DONE;
    }
  }

  public static @Nullable Object listGroups(ThreadGroup group, Thread[] list) {
    return listGroup(group, list, true);
  }

  public static @Nullable Object listGroup(ThreadGroup group, Thread[] list, boolean below) {
    try (Strand strand = Strand.enter()) {
      if (strand == null) {
        return null;
      }
      List<Thread> members = Census.members(strand, group, below);
      int count = Math.min(list.length, members.size());
      for (int i = 0; i < count; i++) {
        Accesses.element(strand, list, i, true, Accesses.INDIRECT);
        list[i] = members.get(i);
      }
      return count;
    }
  }

  public static @Nullable ThreadGroup groupOf(Thread thread) {
    try (Strand strand = Hooks.claim()) {
      return Census.groupOf(strand, Objects.requireNonNull(thread));
    }
  }
}
