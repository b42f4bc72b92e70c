package dev.heddle.internal.search.graph;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.machine.graph.Extensions.Extension;
import org.jspecify.annotations.Nullable;

/** A point of the search at which one thread's operation is offered its turn. */
final class Decision {
  long signature;

  /** An index in the extensions; one past them stands for deferring. */
  int chosen;

  int count;
  boolean deferrable;

  /** If the decision is shared: how many of its alternatives need not be asked for. */
  int asked;

  /** The events that come first, the last of which the operation then reads from. */
  @Nullable Revisit revisit;

  /** Whether the fields below are filled in. They follow from the execution, and are not saved. */
  boolean listed;

  final Op op = new Op();
  final PlainList<Extension> extensions = new PlainList<>();

  /**
   * If earlier reads might read from it: for each way to read, consistent or not, the use that each
   * access reads from, or -1 for a store.
   */
  final Ints sources = new Ints();

  int thread;

  /** The graph's size before the revisit's events, and after them. */
  int start;

  int size;

  /** The thread's last event, and the last idle event. */
  int previous;

  int idle;

  /** If not negative, the operation has to read from this event or a later one. */
  int since;

  /** Whether the newest writes let it go on. */
  boolean ready;

  Decision reset(long newSignature, @Nullable Revisit newRevisit) {
    signature = newSignature;
    revisit = newRevisit;
    chosen = 0;
    count = 0;
    deferrable = false;
    listed = false;
    return this;
  }

  /** A read of one location that cannot block. Any other read is deferred instead. */
  boolean isRevisitable() {
    return op.size() == 1 && !op.blocks() && !op.isStore(0);
  }

  boolean defers() {
    return chosen >= count;
  }

  boolean hasAlternative() {
    return chosen + 1 < alternatives();
  }

  int alternatives() {
    return count + (deferrable ? 1 : 0);
  }
}
