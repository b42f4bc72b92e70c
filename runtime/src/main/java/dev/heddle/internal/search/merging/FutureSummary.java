package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.search.AccessSets;
import java.util.List;

/**
 * The accesses of all explored futures of a state that could race with an event before it. Each is
 * kept once for each lead, with what all its pasts have in common.
 */
final class FutureSummary {
  private final List<LaterAccesses> entries = new PlainList<>();
  private final PlainList<LaterAccesses> weakened = new PlainList<>();

  int size() {
    return entries.size();
  }

  LaterAccesses get(int index) {
    return entries.get(index);
  }

  void clear() {
    entries.clear();
  }

  void add(LaterAccesses later) {
    int[] left = later.exposed();
    for (int i = entries.size() - 1; i >= 0 && left.length > 0 && later.blocker() == null; i--) {
      LaterAccesses entry = entries.get(i);
      int[] both =
          entry.actors() != later.actors() && entry.isLike(later)
              ? AccessSets.intersection(left, entry.exposed())
              : AccessSets.EMPTY;
      if (both.length > 0) {
        left = AccessSets.difference(left, both);
        weakened.add(entry.only(both, 0).with(later.only(both, 0)));
        keep(i, AccessSets.difference(entry.exposed(), both));
      }
    }
    if (left.length > 0) {
      put(left.length == later.exposed().length ? later : later.only(left, 0));
    }
    while (!weakened.isEmpty()) {
      put(weakened.pop());
    }
  }

  /** For an entry of a summary that was stored, which needs no comparing with the others. */
  void restore(LaterAccesses later) {
    entries.add(later);
  }

  private void keep(int index, int[] accesses) {
    if (accesses.length == 0) {
      entries.remove(index);
    } else {
      entries.set(index, entries.get(index).only(accesses, 0));
    }
  }

  private void put(LaterAccesses later) {
    for (int i = 0; i < entries.size(); i++) {
      LaterAccesses entry = entries.get(i);
      if ((entry.actors() == later.actors() || later.blocker() != null) && entry.isLike(later)) {
        entries.set(i, entry.with(later));
        return;
      }
    }
    entries.add(later);
  }
}
