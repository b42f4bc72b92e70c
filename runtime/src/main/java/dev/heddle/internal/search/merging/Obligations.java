package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.StateView;
import java.util.List;

/**
 * What the hidden accesses after a state demand of those before it. Two paths may lead to one heap,
 * and yet a later access be a race after only one of them. So each first later access is kept with
 * the clocks that surely flow into its thread's on the way. One of those has to know of every
 * earlier access that it conflicts with.
 */
final class Obligations {
  /** A clock counts as a read of its location, and the thread goes by its own. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(int thread, int[] clocks, int[] accesses) {}

  private final List<Entry> entries = new PlainList<>();

  private final PlainList<Entry> weakened = new PlainList<>();

  int size() {
    return entries.size();
  }

  Entry get(int index) {
    return entries.get(index);
  }

  void clear() {
    entries.clear();
  }

  /** Where a thread's access is there already, only the clocks of both are sure. */
  void add(int thread, int[] clocks, int[] accesses) {
    int[] left = accesses;
    for (int i = entries.size() - 1; i >= 0 && left.length > 0; i--) {
      Entry entry = entries.get(i);
      int[] both =
          entry.thread() == thread
              ? AccessSets.intersection(left, entry.accesses())
              : AccessSets.EMPTY;
      if (both.length > 0) {
        left = AccessSets.difference(left, both);
        if (!AccessSets.covers(clocks, entry.clocks())) {
          keep(i, AccessSets.difference(entry.accesses(), both));
          weakened.add(new Entry(thread, AccessSets.intersection(entry.clocks(), clocks), both));
        }
      }
    }
    if (left.length > 0) {
      put(new Entry(thread, clocks, left));
    }
    while (!weakened.isEmpty()) {
      put(weakened.pop());
    }
  }

  void add(Entry entry) {
    add(entry.thread(), entry.clocks(), entry.accesses());
  }

  void add(Entry entry, Renaming renaming) {
    add(
        renaming.access(entry.thread()),
        renaming.set(entry.clocks()),
        renaming.set(entry.accesses()));
  }

  /** Goes back across a flow from one clock to another. */
  void flowed(int from, int to) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (AccessSets.contains(entry.clocks(), to) && !AccessSets.contains(entry.clocks(), from)) {
        entries.set(
            i,
            new Entry(
                entry.thread(),
                AccessSets.union(entry.clocks(), new int[] {from}),
                entry.accesses()));
      }
    }
  }

  /** Goes back across writes, behind which these later accesses are no longer the first. */
  void shield(int[] accesses) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      keep(i, AccessSets.difference(entries.get(i).accesses(), accesses));
    }
  }

  /** Whether a state meets these entries, which have canonical names. */
  static boolean areMet(Entry[] entries, StateView view, NamedLocations canonical) {
    for (Entry entry : entries) {
      long clocks = 0;
      for (int i = 0; i < view.clocks.size(); i++) {
        clocks |= has(entry.clocks(), view.clocks.get(i), AccessSets.READ, canonical) ? 1L << i : 0;
      }
      for (int i = 0; i < view.open.size(); i++) {
        StateView.OpenAccess open = view.open.get(i);
        if ((open.knowers & clocks) == 0
            && (has(entry.accesses(), open, AccessSets.WRITE, canonical)
                || (open.write && has(entry.accesses(), open, AccessSets.READ, canonical)))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean has(int[] set, StateView.Named name, int kind, NamedLocations canonical) {
    NamedLocations.Location location = canonical.find(name.owner, name.place);
    return location != null && AccessSets.contains(set, AccessSets.access(location.number, kind));
  }

  private void keep(int index, int[] accesses) {
    if (accesses.length == 0) {
      entries.remove(index);
    } else if (accesses.length < entries.get(index).accesses().length) {
      entries.set(
          index, new Entry(entries.get(index).thread(), entries.get(index).clocks(), accesses));
    }
  }

  private void put(Entry added) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry.thread() == added.thread()
          && entry.clocks().length == added.clocks().length
          && AccessSets.covers(entry.clocks(), added.clocks())) {
        entries.set(
            i,
            new Entry(
                entry.thread(),
                entry.clocks(),
                AccessSets.union(entry.accesses(), added.accesses())));
        return;
      }
    }
    entries.add(added);
  }
}
