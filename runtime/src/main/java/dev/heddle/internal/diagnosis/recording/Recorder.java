package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FinalFields;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.linearizability.Checks;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.machine.analysis.Dependencies;
import dev.heddle.internal.primitive.access.Repairs;
import dev.heddle.internal.primitive.environment.Inputs;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.scheduler.HookGate;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes each event of one execution. This is slow, so only notable executions get it. */
public final class Recorder implements Observer {
  /** One event; a flush or an idle event has no verb. */
  public static final class Entry {
    @Nullable Strand strand;
    @Nullable Verb verb;
    @Nullable Cell cell;
    Frames frames = Frames.NOWHERE;
    Locator.Place place = Locator.Place.UNKNOWN;
    String result = "";
    String timeout = "";
    String action = "";
    String value = "";
    int object;
    int option;
    int number;
    boolean writes;

    /** The repairs that its ordering already amounts to. */
    int ordering;

    public @Nullable Cell cell() {
      return cell;
    }

    public @Nullable Strand strand() {
      return strand;
    }

    public @Nullable Verb verb() {
      return verb;
    }

    public Frames frames() {
      return frames;
    }

    /** The library whose code took the step; empty if that is own code, or the JDK called by it. */
    public String library() {
      return place.library();
    }

    /** The innermost line of own code, or empty. */
    public String ownLine() {
      return place.line();
    }

    public String action() {
      return action;
    }

    public boolean writes() {
      return writes;
    }

    public int option() {
      return option;
    }

    public int ordering() {
      return ordering;
    }
  }

  /** Stacks may take this part of the time limit, and always get a little time. */
  private static final int SHARES = 4;

  private static final long LEAST_NANOS = 500_000_000;

  private final Descriptions descriptions = new Descriptions();
  public final FinalFields finalFields;

  private final Machine machine;
  private final Strands strands;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Strand, Frames> whereabouts = new HashMap<>();
  private final Locator locator;
  private final SourceNames names;
  private final HiddenSteps hidden;
  private final Sightings sightings;
  private final LastReads lastReads = new LastReads();
  private final Map<Strand, Locator.Place> positions = new HashMap<>();

  /** The latest step of each call that has not returned, by its thread and key. */
  private final Map<Long, Entry> openCalls = new HashMap<>();

  private final Map<Strand, Entry> latest = new HashMap<>();
  private final Map<Long, Entry> stores = new HashMap<>();
  private final Map<Strand, Entry> unsettled = new HashMap<>();

  private final Map<Cell, Strand> firstUsers = new HashMap<>();
  private final Set<Cell> shared = new HashSet<>();
  private int steps;
  private final Map<Strand, Integer> stepCounts = new HashMap<>();
  private @Nullable KeySteps keySteps;
  private long walkingNanos;
  private boolean hurried;

  Recorder(Runner runner, OwnCode ownCode) {
    this.machine = runner.machine();
    this.strands = runner.strands();
    this.finalFields = new FinalFields(runner.heap());
    this.locator = new Locator(ownCode, runner.agent);
    this.names = new SourceNames(ownCode, runner.agent.debugInfo(), descriptions);
    this.hidden = new HiddenSteps(descriptions, names);
    this.sightings = new Sightings(locator, names, hidden);
  }

  /**
   * Lets its execution go on past the time limit. To keep near that, it takes only the stacks of
   * the key steps once they have cost too much.
   */
  public Recorder toTheEnd(KeySteps needed) {
    keySteps = needed;
    return this;
  }

  /** Takes only the stacks of the key steps from the start. */
  public void hurry() {
    walkingNanos = Long.MAX_VALUE / 2;
  }

  /** Whether some steps lack their stacks. */
  public boolean hasHurried() {
    return hurried;
  }

  /** Whether there were more accesses between steps than could be kept. */
  public boolean hasOverflowed() {
    return hidden.isFull();
  }

  @Override
  public boolean mustFinish() {
    return keySteps != null;
  }

  /** The refinements that would make steps of the reads after the last step. */
  public List<String> lastReads() {
    return lastReads.keys();
  }

  /** By index in the trace. */
  public List<Entry> entries() {
    return entries;
  }

  public Frames whereabouts(Strand strand) {
    return whereabouts.getOrDefault(strand, Frames.NOWHERE);
  }

  /** The number of the step that an event is, counting from 1. */
  public int stepNumber(int event) {
    return entries.get(event).number;
  }

  /** What the source calls a cell; empty if it has no name for it. */
  public String sourceName(Cell cell) {
    return names.of(cell);
  }

  /** As a table would show a cell, with the number of its object. */
  public String name(Cell cell) {
    String name = names.of(cell);
    return name.isEmpty() ? descriptions.numbered(cell) : name;
  }

  /** All but the flushes of barriers, which do nothing. */
  public List<Step> steps(Dependencies graph) {
    Map<Entry, List<Step>> between = hidden.byStep();
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      boolean reads = entry.verb == Verb.READ || entry.verb == Verb.UPDATE;
      if (!entry.action.isEmpty()) {
        steps.add(
            new Step(
                entry.strand == null ? "" : entry.strand.lineage.path,
                entry.action,
                Descriptions.target(entry.cell),
                entry.object,
                entry.value,
                entry.option,
                entry.frames.at(),
                entry.frames.within(),
                reads && graph.sourceOf(i) >= 0 ? stepNumber(graph.sourceOf(i)) : 0,
                mayBeLocal(entry) && !shared.contains(entry.cell),
                caption(entry, between.getOrDefault(entry, List.of()))));
      }
    }
    return steps;
  }

  @Override
  public void announced(Strand strand) {
    if (strand.next.verb() == Verb.CALL || strand.next.verb() == Verb.RETURN) {
      // Such a step is Heddle's, and has no line.
      whereabouts.remove(strand);
      positions.remove(strand);
    } else if (hasTimeFor(strand)) {
      locate(strand);
    } else {
      hurried = true;
      whereabouts.remove(strand);
      positions.remove(strand);
    }
    for (int i = 0; i < strand.op().size(); i++) {
      Cell cell = strand.cellAt(strand.op().location(i));
      if (firstUsers.computeIfAbsent(cell, first -> strand) != strand) {
        shared.add(cell);
      }
    }
  }

  @Override
  public void taken(long action) {
    Strand strand = strands.get(Action.thread(action));
    Entry entry = new Entry();
    entries.add(entry);
    entry.strand = strand;
    if (Action.isFlush(action)) {
      describeFlush(entry, stores.get(action));
      entry.number = entry.action.isEmpty() ? steps : ++steps;
      return;
    }
    stepCounts.merge(strand, 1, Integer::sum);
    lastReads.stepTaken(strand.heap);
    entry.number = ++steps;
    entry.verb = strand.next.verb();
    entry.action = strand.next.verb().text();
    entry.cell = strand.next.subject();
    entry.object = descriptions.number(strand.next.subject());
    entry.frames = whereabouts(strand);
    entry.place = positions.getOrDefault(strand, Locator.Place.UNKNOWN);
    if (entry.place.called() != null) {
      openCalls.put(callOf(strand, entry.place.key()), entry);
    }
    latest.put(strand, entry);
    entry.option = Action.option(action);
    Op op = strand.op();
    entry.ordering =
        (op.acquires() ? Repairs.ACQUIRE : 0)
            | (op.releases() ? Repairs.RELEASE : 0)
            | (op.isSequential() ? Repairs.VOLATILE : 0);
    if (strand.next.verb() == Verb.BUFFER) {
      entry.option = machine.lastStore(strand.id);
      stores.put(Action.flush(strand.id, entry.option), entry);
    }
    unsettled.put(strand, entry);
  }

  @Override
  public void resumed(Strand strand) {
    Entry entry = Objects.requireNonNull(unsettled.get(strand));
    Cell cell = entry.cell;
    sightings.resumed(
        entry.place.isInOwnCode() || entry.verb == Verb.BEGIN || entry.verb == Verb.CALL);
    if (entry.verb == Verb.READ
        && entry.place.isInOwnCode()
        && cell != null
        && cell.family instanceof FieldInfo field) {
      names.read(cell.object.reference(), field);
    }
    if (strand.next.verb() == Verb.CHOOSE) {
      entry.value = String.valueOf(entry.option);
    } else if (entry.verb == Verb.INPUT) {
      entry.value = String.valueOf(Inputs.valueOf(strand, entry.option));
    } else if (entry.verb == Verb.CALL || entry.verb == Verb.RETURN) {
      entry.value = Objects.requireNonNull(Checks.of(strand).open()).describeStep(strand);
    } else if (strand.next.verb() == Verb.INTERRUPT && cell != null) {
      entry.value = ((Thread) cell.object.reference()).getName();
    } else if (cell != null && cell.isModel() && cell.object.reference() instanceof Thread other) {
      entry.value = other == strand.thread() ? "" : other.getName();
    } else if (cell != null && strand.op().size() > 0) {
      entry.value = descriptions.value(cell);
      entry.writes = strand.op().writesAt(0, strand.heap.view(cell));
      if (strand.next.verb() == Verb.TRY_LOCK) {
        entry.value = String.valueOf(entry.writes);
      }
    }
  }

  @Override
  public void settled(Strand strand) {
    hidden.settle();
    Entry entry = unsettled.remove(strand);
    if (entry != null && entry.cell != null && !entry.cell.isModel() && entry.writes) {
      boolean stores = entry.verb == Verb.WRITE || entry.verb == Verb.BUFFER;
      entry.value = (stores ? "" : entry.value + " -> ") + descriptions.value(entry.cell);
    } else if (entry != null && entry.verb == Verb.UPDATE && !entry.value.isEmpty()) {
      entry.value += " (unchanged)";
    }
  }

  @Override
  public void returned(Strand strand, int call, @Nullable Object value) {
    Entry last = openCalls.remove(callOf(strand, call));
    Entry after = latest.get(strand);
    if (last != null) {
      last.result = descriptions.result(value);
      sightings.resumed(true);
    } else if (after != null) {
      sightings.returned(after, call, value);
    }
  }

  @Override
  public void accessing(
      Strand strand,
      Tracked object,
      long offset,
      @Nullable FieldInfo field,
      boolean write,
      int site) {
    Entry after = latest.get(strand);
    if (after != null) {
      sightings.accessing(after, object, offset, field, write, site);
    }
    if (!write) {
      lastReads.add(object, field);
    }
  }

  @Override
  public void timedOut(Strand strand, long nanos) {
    Entry wait = Objects.requireNonNull(latest.get(strand));
    if (wait.verb == Verb.SLEEP) {
      wait.value = VirtualTime.text(nanos);
    } else if (wait.verb != Verb.SPIN) {
      wait.timeout = VirtualTime.text(nanos);
    }
  }

  @Override
  public void idled(String what) {
    Entry entry = new Entry();
    entry.action = Step.IDLE;
    entry.value = what;
    entry.number = ++steps;
    entries.add(entry);
  }

  @Override
  public void froze(Object object) {
    finalFields.freeze(object, entries.size());
  }

  private boolean hasTimeFor(Strand strand) {
    long share =
        Limits.of(strand).isOutOfTime() ? 0 : strand.settings.timeLimit().toNanos() / SHARES;
    return keySteps == null
        || walkingNanos < Math.max(share, LEAST_NANOS)
        || keySteps.includes(strand.id, stepCounts.getOrDefault(strand, 0));
  }

  private void locate(Strand strand) {
    long start = System.nanoTime();
    HookGate.shutFor(strand);
    try {
      whereabouts.put(strand, Frames.here());
      Locator.Place place = locator.here();
      positions.put(strand, place);
      if (place.isInOwnCode()) {
        sightings.backInOwnCode();
      }
      Cell subject = strand.next.subject();
      if (subject != null && !Descriptions.isEnvironment(subject)) {
        names.use(subject.object.reference(), place);
      }
    } finally {
      HookGate.open();
    }
    walkingNanos += System.nanoTime() - start;
  }

  private static long callOf(Strand strand, int key) {
    return (long) key << Integer.SIZE | strand.id;
  }

  private Caption caption(Entry entry, List<Step> between) {
    Locator.Place place = entry.place;
    boolean adds =
        !place.call().isEmpty()
            && !(place.call().equals(entry.frames.within())
                && place.line().equals(entry.frames.at()));
    return new Caption(
        adds ? place.call() : "",
        adds ? place.line() : "",
        place.host(),
        entry.cell == null ? "" : names.of(entry.cell),
        entry.result,
        entry.timeout,
        "",
        between);
  }

  private static boolean mayBeLocal(Entry entry) {
    return (entry.cell != null || entry.verb == Verb.WRITE || entry.verb == Verb.FREEZE)
        && (entry.verb == null
            || switch (entry.verb) {
              case READ, WRITE, BUFFER, UPDATE, LOCK, UNLOCK, FREEZE -> true;
              default -> false;
            });
  }

  private static void describeFlush(Entry entry, @Nullable Entry store) {
    if (store != null) {
      entry.action = Step.FLUSH;
      entry.cell = store.cell;
      entry.object = store.object;
      entry.value = store.value;
      entry.option = store.option;
      entry.frames = store.frames;
      entry.place = store.place;
    }
  }
}
