package dev.heddle.internal.heap;

import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import org.jspecify.annotations.Nullable;

/** The tracked objects by identity, with open addressing. */
final class ObjectTable implements State {
  private final RecyclingList<Tracked> objects = new RecyclingList<>(Tracked::new);

  /** A hash above an index plus one, or 0. The hash spares a look at the objects that differ. */
  private long[] slots = new long[256];

  int size() {
    return objects.size();
  }

  Tracked get(int index) {
    return objects.get(index);
  }

  @Nullable Tracked find(Object object) {
    long[] table = slots;
    int mask = table.length - 1;
    int hash = System.identityHashCode(object);
    for (int slot = hash & mask; ; slot = slot + 1 & mask) {
      long entry = table[slot];
      if (entry == 0) {
        return null;
      } else if ((int) (entry >>> 32) == hash) {
        Tracked tracked = objects.get((int) entry - 1);
        if (tracked.reference == object) {
          return tracked;
        }
      }
    }
  }

  Tracked add(Object object) {
    if (2 * objects.size() >= slots.length) {
      long[] larger = new long[4 * slots.length];
      for (int i = 0; i < objects.size(); i++) {
        place(objects.get(i), larger);
      }
      slots = larger;
    }
    Tracked tracked = objects.add();
    tracked.reset(object, objects.size() - 1);
    place(tracked, slots);
    return tracked;
  }

  @Override
  public void reset() {
    for (int i = 0; i < objects.size(); i++) {
      slots[objects.get(i).slot] = 0;
      objects.get(i).reference = null;
    }
    objects.clear();
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    // An object matters only if something else leads to it.
    visitor.history(objects).history(slots);
  }

  private static void place(Tracked tracked, long[] table) {
    int mask = table.length - 1;
    int hash = System.identityHashCode(tracked.reference);
    int slot = hash & mask;
    while (table[slot] != 0) {
      slot = slot + 1 & mask;
    }
    table[slot] = (long) hash << 32 | (tracked.index + 1);
    tracked.slot = slot;
  }
}
