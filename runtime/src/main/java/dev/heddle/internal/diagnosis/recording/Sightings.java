package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.scheduler.HookGate;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sorts the accesses that are no steps: own code's, and those of the calls that it makes. */
final class Sightings {
  /** Each call costs a walk of the stack. */
  private static final int MAX_CALLS = 5_000;

  /** A call that has taken no step so far. */
  private static final class QuietCall {
    final Recorder.Entry after;
    final Locator.Place place;
    final Tracked receiver;
    boolean writes;

    QuietCall(Recorder.Entry after, Locator.Place place, Tracked receiver) {
      this.after = after;
      this.place = place;
      this.receiver = receiver;
    }
  }

  private final Locator locator;
  private final SourceNames names;
  private final HiddenSteps hidden;
  private Locator.@Nullable Place[] sites = new Locator.Place[0];
  private int calls;

  // These two are about the running thread: it cannot stop without a step.
  private @Nullable QuietCall open;
  private boolean wasInOwnCode;

  Sightings(Locator locator, SourceNames names, HiddenSteps hidden) {
    this.locator = locator;
    this.names = names;
    this.hidden = hidden;
  }

  /** A thread goes on after a step, in own code or inside a call. */
  void resumed(boolean inOwnCode) {
    open = null;
    wasInOwnCode = inOwnCode;
  }

  /** Own code runs though the call has not returned, so that has thrown or is calling back. */
  void backInOwnCode() {
    if (open != null) {
      hidden.addCall(open.after, open.receiver, open.writes, open.place, void.class);
    }
    resumed(true);
  }

  void accessing(
      Recorder.Entry after,
      Tracked object,
      long offset,
      @Nullable FieldInfo field,
      boolean write,
      int site) {
    hidden.settle();
    Strand strand = Objects.requireNonNull(after.strand);
    // What happens before there is a second thread is the start, and reads will show it.
    boolean alone = Strands.of(strand).started().size() == 1;
    Locator.Place place = placeOf(strand, site);
    StackFrame own = place.own();
    if (own == null || !place.isInOwnCode()) {
      if (!alone) {
        inCall(after, strand, object, write);
      }
      return;
    }
    backInOwnCode();
    if (hidden.isFull()) {
      return;
    } else if (field != null && !write) {
      names.read(object.reference(), field);
    }
    if (!alone && !(object.soleUser == strand.id && own.getMethodName().equals("<init>"))) {
      names.use(object.reference(), place);
      hidden.add(after, object, offset, field, write, place);
    }
  }

  /** A call that took no step has returned, perhaps inside another. */
  void returned(Recorder.Entry after, int key, @Nullable Object value) {
    if (open != null && open.place.key() == key) {
      hidden.addCall(after, open.receiver, open.writes, open.place, value);
      resumed(true);
    }
  }

  private void inCall(Recorder.Entry after, Strand strand, Tracked object, boolean write) {
    if (wasInOwnCode && calls < MAX_CALLS && !(object.reference() instanceof Class)) {
      calls++;
      Locator.Place place = here(strand);
      // No hook says when a constructor returns.
      wasInOwnCode = place.call().endsWith("<init>");
      open = wasInOwnCode ? null : new QuietCall(after, place, object);
    }
    if (open != null && write) {
      open.writes |= object == open.receiver || object.soleUser != strand.id;
    }
  }

  private Locator.Place placeOf(Strand strand, int site) {
    if (((AccessSite) Sites.get(site)).origin() != AccessSite.Origin.PROGRAM) {
      return Locator.Place.UNKNOWN;
    } else if (site >= sites.length) {
      sites = Arrays.copyOf(sites, 2 * site);
    }
    Locator.Place place = sites[site];
    if (place == null) {
      place = sites[site] = here(strand);
    }
    return place;
  }

  private Locator.Place here(Strand strand) {
    HookGate.shutFor(strand);
    try {
      return locator.here();
    } finally {
      HookGate.open();
    }
  }
}
