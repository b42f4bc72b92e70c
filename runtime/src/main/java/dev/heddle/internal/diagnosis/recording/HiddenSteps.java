package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What own code does to shared data between its steps. Such accesses are no steps, since
 * synchronisation orders them, but a reader needs them: they are the fields that a lock guards. A
 * call into the JDK or a library that takes no step counts as one access, to the first object that
 * it touches.
 */
final class HiddenSteps {
  private static final int MAX_ACCESSES = 100_000;

  /** A place in an object, or at {@link #WHOLE} the object as the receiver of calls. */
  private record Address(Tracked object, long offset) {}

  private static final long WHOLE = Long.MIN_VALUE;

  /** Who has used an address: the two oldest threads, by their places in the order of starting. */
  private static final class Usage {
    int oldest = Integer.MAX_VALUE;
    int second = Integer.MAX_VALUE;
    boolean matters;
    @Nullable Hidden latest;

    void add(int thread) {
      if (thread != oldest) {
        second = Math.min(second, Math.max(oldest, thread));
        oldest = Math.min(oldest, thread);
      }
    }

    /** A write only prepares for the threads that are started after it. */
    void weigh(Hidden write) {
      matters |= (write.thread == oldest ? second : oldest) < write.threads;
    }
  }

  private static final class Hidden {
    final Recorder.Entry after;
    final Address address;
    final @Nullable FieldInfo field;
    Usage usage;
    Locator.Place place;

    /** Its place among all accesses. */
    int turn;

    final int thread;
    final int threads;
    boolean writes;
    @Nullable Object value;

    Hidden(
        Recorder.Entry after,
        Address address,
        @Nullable FieldInfo field,
        Usage usage,
        Locator.Place place) {
      this.after = after;
      this.address = address;
      this.field = field;
      this.usage = usage;
      this.place = place;
      List<Strand> started = Strands.of(Objects.requireNonNull(after.strand)).started();
      this.thread = started.indexOf(after.strand);
      this.threads = started.size();
    }
  }

  private final Descriptions descriptions;
  private final SourceNames names;
  private final Map<Address, Usage> usages = new HashMap<>();
  private final List<Hidden> accesses = new ArrayList<>();
  private int turns;

  /** The write whose value is not yet in memory. */
  private @Nullable Hidden storing;

  HiddenSteps(Descriptions descriptions, SourceNames names) {
    this.descriptions = descriptions;
    this.names = names;
  }

  /** Whether accesses have been left out. */
  boolean isFull() {
    return accesses.size() >= MAX_ACCESSES;
  }

  /** Of repeated accesses between two steps, the first read and the last write are kept. */
  void add(
      Recorder.Entry after,
      Tracked object,
      long offset,
      @Nullable FieldInfo field,
      boolean write,
      Locator.Place place) {
    if (isFull() || (field != null && (field.isFinal || isTheCompilers(object, field)))) {
      return;
    }
    Address address = new Address(object, offset);
    Usage usage = usages.computeIfAbsent(address, first -> new Usage());
    Hidden latest = usage.latest;
    boolean repeats = latest != null && latest.after == after && (latest.writes || !write);
    if (!repeats) {
      latest = usage.latest = new Hidden(after, address, field, usage, place);
      latest.writes = write;
      latest.value = Descriptions.valueAt(object, offset, field);
      accesses.add(latest);
    }
    if (latest != null && (write || !repeats)) {
      latest.place = place;
      latest.turn = ++turns;
    }
    storing = write ? latest : null;
  }

  void addCall(
      Recorder.Entry after,
      Tracked receiver,
      boolean writes,
      Locator.Place place,
      @Nullable Object result) {
    if (!isFull()) {
      Address address = new Address(receiver, WHOLE);
      Hidden call =
          new Hidden(
              after, address, null, usages.computeIfAbsent(address, first -> new Usage()), place);
      call.writes = writes;
      call.value = result;
      call.turn = ++turns;
      accesses.add(call);
    }
  }

  /** To be called before anything else can change memory. */
  void settle() {
    if (storing != null) {
      storing.value =
          Descriptions.valueAt(storing.address.object, storing.address.offset, storing.field);
      storing = null;
    }
  }

  /** The accesses to what one thread changes and another uses, by the step that they follow. */
  Map<Recorder.Entry, List<Step>> byStep() {
    accesses.sort(Comparator.comparingInt(access -> access.turn));
    for (Hidden access : accesses) {
      if (access.address.object.reference().getClass().isArray()) {
        // A call such as Arrays.fill may touch any element.
        access.usage = usages.getOrDefault(new Address(access.address.object, WHOLE), access.usage);
      }
      access.usage.add(access.thread);
    }
    accesses.stream().filter(access -> access.writes).forEach(write -> write.usage.weigh(write));
    Map<Recorder.Entry, List<Step>> steps = new HashMap<>();
    for (Hidden access : accesses) {
      if (access.usage.matters) {
        steps.computeIfAbsent(access.after, first -> new ArrayList<>()).add(describe(access));
      }
    }
    return steps;
  }

  private Step describe(Hidden access) {
    String thread = Objects.requireNonNull(access.after.strand).lineage.path;
    String line = access.place.line();
    Tracked object = access.address.object;
    long offset = access.address.offset;
    if (offset == WHOLE) {
      String result = descriptions.result(access.value);
      Caption call = new Caption("", "", "", "", result, "", "", List.of());
      return new Step(
          thread, Caption.CALL, "", 0, "", 0, line, access.place.call(), 0, false, call);
    }
    return new Step(
        thread,
        (access.writes ? Verb.WRITE : Verb.READ).text(),
        Descriptions.target(object, offset, access.field),
        descriptions.numberOfOwner(object.reference()),
        descriptions.reference(access.value),
        0,
        line,
        "",
        0,
        false,
        new Caption("", "", "", names.of(object, offset, access.field), "", "", "", List.of()));
  }

  /** A suspended Kotlin function keeps its position and its variables in fields. */
  private static boolean isTheCompilers(Tracked object, FieldInfo field) {
    FieldInfo[] fields = object.layout().instanceFields;
    return field.name.contains("$")
        || (fields.length > 0 && fields[fields.length - 1].owner.startsWith("kotlin.coroutines."));
  }
}
