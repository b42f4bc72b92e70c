package dev.heddle.internal.statespace;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.PathDependence;
import dev.heddle.internal.fingerprint.Fingerprints;
import dev.heddle.internal.fingerprint.Likeness;
import dev.heddle.internal.fingerprint.Places;
import dev.heddle.internal.fingerprint.StatePart;
import dev.heddle.internal.fingerprint.stack.FrameLayouts;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.loop.quiescence.WaitCycles;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.primitive.lock.Synchronizers;
import dev.heddle.internal.primitive.wait.Premises;
import dev.heddle.internal.refinement.Merges;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.scheduler.NextStep;
import dev.heddle.internal.scheduler.Scheduler;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.CallFamily;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.search.CyclicSpace;
import dev.heddle.internal.search.StateView;
import dev.heddle.internal.state.Features;
import org.jspecify.annotations.Nullable;

/** The states of a real program. Whatever cannot be read keeps two states apart. */
public final class ProgramStates implements CyclicSpace {
  private static final String LIBRARY = "java.util.concurrent.";
  private static final Object NOBODY = new Object();

  private final Scheduler scheduler;
  private final Heap heap;
  private final Strands strands;
  private final Refinements refinements;
  private final PathDependence dependence;

  private final Places places;
  private final LikeThreads threads;
  private final OrderRelay relay;
  private final Fingerprints fingerprints;
  private final boolean symmetric;

  /** After a state that could not be read, ever more are passed over, to bound the cost. */
  private int failures;

  private int toSkip;

  /** A bit for the number of each family that has had a call of several steps. */
  private int fused;

  private boolean logged;
  private boolean outdated;
  private @Nullable Obstacle obstacle;

  public ProgramStates(
      Scheduler scheduler, Heap heap, Features features, FrameLayouts layouts, boolean symmetric) {
    this.scheduler = scheduler;
    this.heap = heap;
    this.strands = features.get(Strands.KEY);
    this.refinements = features.get(Refinements.KEY);
    this.dependence = features.get(PathDependence.KEY);

    this.places = new Places(heap);
    this.threads = new LikeThreads(heap, strands);
    this.relay = new OrderRelay(heap, strands, threads);
    this.symmetric = symmetric;
    this.fingerprints =
        new Fingerprints(features, heap, layouts, symmetric ? threads : Likeness.NONE);
  }

  /** Whether the search has to start again. */
  public boolean isOutdated() {
    return outdated;
  }

  public boolean hasObstacle() {
    return obstacle != null;
  }

  /** Readies it for a new search, and returns what stopped the last, if anything did. */
  public @Nullable Obstacle renew() {
    Obstacle last = obstacle;
    obstacle = null;
    outdated = false;
    fused = 0;
    return last;
  }

  /** For a search that has come to its end. */
  public void addAssumptions(Assumptions assumptions) {
    if (fingerprints.hasReadBoxes()) {
      assumptions.add(
          "boxes",
          "No result depends on whether a box, a string or another value of the JDK is the same object as an equal, older one (merge=NEVER tests that).");
    }
    if (logged) {
      assumptions.add(
          "logging",
          "What threads do with a logger does not change what they do later (merge=NEVER tests that).");
    }
    for (CallFamily family : CallFamily.values()) {
      if ((fused & 1 << family.number()) != 0 && !family.assumedOf.isEmpty()) {
        assumptions.add(
            "indivisible",
            "It does not matter how the internal steps of "
                + family.assumedOf
                + " interleave"
                + (family.stealsWork()
                    ? ", which idle worker takes a task, or from which queue first"
                    : "")
                + " (merge=NEVER tests that).");
      }
    }
  }

  @Override
  public void begin() {
    fingerprints.begin();
    threads.begin();
    failures = toSkip = 0;
  }

  @Override
  public Object suspend(@Nullable Object earlier) {
    Strand strand = running();
    return strand == null || !dependence.isReadable()
        ? NOBODY
        : fingerprints.suspend(strand, earlier);
  }

  @Override
  public @Nullable StateView read() {
    if (!dependence.isReadable() || !heap.blocks.isEmpty() || toSkip-- > 0) {
      return null;
    }
    Strand strand = running();
    if (strand != null) {
      strand.stores.hide();
    }
    StateView view = fingerprints.read(dependence.objectsOutOfSight());
    if (strand != null) {
      strand.stores.show();
    }
    if (view == null) {
      toSkip = ++failures / 8;
    } else if (StatePart.UNSEEN_CHANGES.counts()) {
      // The same steps make the same changes.
      view.fingerprint.add(dependence.lastUnseenChange());
      for (int i = 0; i < dependence.lastUnseenChange(); i++) {
        view.fingerprint.add(scheduler.machine().trace().event(i).action());
      }
    }
    return view;
  }

  @Override
  public void followOrder() {
    heap.order.follow();
  }

  @Override
  public void tellOrder(OrderListener listener) {
    relay.tell(listener);
  }

  @Override
  public boolean review(boolean ranOut) {
    logged |= dependence.hasLogged();
    boolean complete = fingerprints.review();
    boolean alike = !symmetric || threads.review(ranOut);
    if (!symmetric && dependence.tookShortcut()) {
      giveUp(Obstacle.SLEEPER);
    }
    return complete && alike && !dependence.tookShortcut() && !heap.order.hasOverflowed();
  }

  @Override
  public long ownerOf(int location) {
    Cell cell = cell(location);
    return cell.offset == Cell.STATE ? 0 : places.ownerOf(cell.object);
  }

  @Override
  public long placeOf(int location) {
    return ownerOf(location) != 0
        ? cell(location).offset
        : scheduler.machine().trace().nameOf(location);
  }

  @Override
  public long ownerOfThread(int thread) {
    return places.ownerOf(strands.get(thread).self());
  }

  @Override
  public boolean isExact(int location) {
    Cell cell = cell(location);
    return cell.width != Raw.REFERENCE && cell.offset != Cell.STATE && heap.hasOwnName(cell.object);
  }

  @Override
  public boolean isOfAThread(int location) {
    return cell(location).object.reference() instanceof Thread;
  }

  @Override
  public boolean isOfALibrary(int location) {
    Cell cell = cell(location);
    String owner =
        cell.family instanceof FieldInfo field
            ? field.owner
            : cell.object.reference().getClass().getName();
    int start = owner.indexOf(LIBRARY);
    return !cell.isModel() && start >= 0 && owner.indexOf('.', start + LIBRARY.length()) < 0;
  }

  @Override
  public boolean isRelease(int thread) {
    return switch (strands.get(thread).next.verb()) {
      case UNLOCK, WAIT, WAKE, NOTIFY, END -> true;
      default -> false;
    };
  }

  @Override
  public int callOf(int thread) {
    return strands.get(thread).call.family();
  }

  @Override
  public boolean isResting(int thread) {
    return strands.get(thread).call.isResting(parks(thread));
  }

  @Override
  public void stepping(int thread) {
    strands.get(thread).call.step(parks(thread));
    threads.step(strands.get(thread), heap.order.isOn());
  }

  /** When a buffered store is flushed is up to another actor. */
  @Override
  public boolean continuesCall(int thread) {
    Strand strand = strands.get(thread);
    boolean continues = strand.call.continues() && !strand.stores.isUndrained();
    fused |= continues ? 1 << strand.call.family() : 0;
    return continues;
  }

  @Override
  public void divide(int family) {
    Merges.divide(refinements, CallFamily.numbered(family));
    restart();
  }

  @Override
  public void giveUp(Obstacle why) {
    obstacle = why;
    restart();
  }

  @Override
  public int progressOf(int thread) {
    return Activity.of(strands.get(thread)).progress();
  }

  @Override
  public boolean hasReturned() {
    boolean returned = strands.main().hasEnded();
    for (int i = 0;
        strands.main().settings.requireTermination() && i < strands.started().size();
        i++) {
      returned &=
          strands.started().get(i).hasEnded() || strands.started().get(i).thread().isDaemon();
    }
    // Whatever goes round after a false assumption is no failure either.
    return returned || Premises.of(strands.main()).isBroken();
  }

  @Override
  public boolean awaitsTime() {
    boolean awaits = false;
    for (int i = 0; i < strands.started().size(); i++) {
      Strand strand = strands.started().get(i);
      awaits |= !strand.hasEnded() && strand.next.deadline() != Long.MAX_VALUE && !strand.isReady();
    }
    return awaits;
  }

  @Override
  public boolean isInLine(int thread) {
    NextStep next = strands.get(thread).next;
    Cell subject = next.subject();
    return (next.verb() == Verb.LOCK || next.verb() == Verb.ACQUIRE)
        && subject != null
        && Synchronizers.isFair(subject);
  }

  @Override
  public boolean isBeginning(int thread) {
    return strands.get(thread).next.count() == 0;
  }

  @Override
  public boolean isDeadlocked() {
    return !Premises.of(strands.main()).isBroken() && WaitCycles.exist(strands.started());
  }

  @Override
  public void expectLoop(int start, int end, int starved) {
    new ExpectedLoop(start, end, starved == 0 ? "" : strands.get(starved).lineage.path)
        .addTo(refinements);
  }

  private void restart() {
    outdated = true;
    scheduler.end(Ending.of(Ending.Kind.RESTART));
  }

  private boolean parks(int thread) {
    return strands.get(thread).next.verb() == Verb.PARK;
  }

  private Cell cell(int location) {
    return strands.main().cellAt(location);
  }

  private @Nullable Strand running() {
    Strand strand = Strand.current();
    return strand == null || strand.hasEnded() ? null : strand;
  }
}
