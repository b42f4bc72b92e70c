package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.LongTable;
import dev.heddle.internal.search.AccessSets;
import dev.heddle.internal.search.StateView;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The states whose futures have been run, with what is known of those under canonical names. Once
 * it has used its memory, it takes no more.
 */
final class StateTable {
  /**
   * @param knowledge that of a path on which its hidden accesses had no race
   * @param asleep those who were left out there
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Finished(
      long low,
      long knowledge,
      long asleep,
      float coverage,
      LaterAccesses[] futures,
      Obligations.Entry[] obligations) {}

  /** With the room that a table needs while it doubles. */
  private static final int ENTRY_BYTES = 160;

  private static final int PART_BYTES = 64;

  private final NamedLocations canonical = new NamedLocations();
  private final Renaming inwards;
  private final Renaming outwards;
  private final LongTable<Finished> states = new LongTable<>();
  private final LongTable<int[]> sets = new LongTable<>();
  private final Obligations demanded = new Obligations();
  private long room;

  StateTable(NamedLocations locations, long bytes) {
    inwards = new Renaming(locations, canonical);
    outwards = new Renaming(canonical, locations);
    room = bytes;
  }

  int size() {
    return states.size();
  }

  /**
   * Gives the visit its key. If the state was explored, only the actors that slept then and are
   * awake now are left to try: every execution that starts with none of those is covered.
   */
  void lookUp(Visit visit, StateView view) {
    visit.name(view);
    Finished known = find(visit);
    if (known != null
        && known.knowledge() != visit.knowledge
        && !Obligations.areMet(known.obligations(), view, canonical)) {
      visit.key.add(view.knowledge);
      known = find(visit);
    }
    if (known != null) {
      outwards.begin(visit.owners, visit.threads, false);
      long asleep = outwards.actors(known.asleep());
      visit.again = true;
      visit.coverage = known.coverage();
      visit.wanted = asleep & ~visit.asleep;
      visit.asleep &= asleep;
      for (LaterAccesses later : known.futures()) {
        visit.futures.restore(later.renamed(outwards));
      }
      for (Obligations.Entry entry : known.obligations()) {
        visit.obligations.add(entry, outwards);
      }
    }
    visit.keyed = known == null || visit.wanted != 0;
  }

  void add(Visit visit) {
    if (room > 0) {
      inwards.begin(visit.owners, visit.threads, true);
      room -= ENTRY_BYTES;
      states.put(
          visit.key.high(),
          new Finished(
              visit.key.low(),
              visit.knowledge,
              inwards.actors(visit.asleep),
              (float) visit.coverage,
              futures(visit.futures),
              obligations(visit.obligations)));
    }
  }

  private @Nullable Finished find(Visit visit) {
    Finished state = states.get(visit.key.high());
    return state != null && state.low() == visit.key.low() ? state : null;
  }

  private LaterAccesses[] futures(FutureSummary summary) {
    LaterAccesses[] kept = new LaterAccesses[summary.size()];
    int size = 0;
    for (int i = 0; i < summary.size(); i++) {
      LaterAccesses later = summary.get(i).renamed(inwards);
      if (later.exposed().length > 0) {
        kept[size++] =
            new LaterAccesses(
                later.lead(),
                later.first(),
                later.actors(),
                share(later.exposed()),
                share(later.past()),
                later.blocker(),
                later.holding());
        room -=
            later.blocker() == null
                ? PART_BYTES
                : 2L * PART_BYTES + (long) Integer.BYTES * later.blocker().accesses().length;
      }
    }
    return size == kept.length ? kept : Arrays.copyOf(kept, size);
  }

  private Obligations.Entry[] obligations(Obligations all) {
    demanded.clear();
    for (int i = 0; i < all.size(); i++) {
      demanded.add(all.get(i), inwards);
    }
    Obligations.Entry[] kept = new Obligations.Entry[demanded.size()];
    for (int i = 0; i < kept.length; i++) {
      kept[i] =
          new Obligations.Entry(
              demanded.get(i).thread(),
              share(demanded.get(i).clocks()),
              share(demanded.get(i).accesses()));
      room -= PART_BYTES / 2;
    }
    return kept;
  }

  /** Many states have the same sets. */
  private int[] share(int[] set) {
    long hash = 0;
    for (int access : set) {
      hash = Long.rotateLeft((hash + access) * 0x9E3779B97F4A7C15L, 29);
    }
    int[] known = sets.get(hash);
    if (known != null && known.length == set.length && AccessSets.covers(known, set)) {
      return known;
    }
    sets.put(hash, set);
    room -= ENTRY_BYTES + (long) Integer.BYTES * set.length;
    return set;
  }
}
