package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.machine.model.Traits;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.SharedLocation;
import dev.heddle.internal.solver.term.Term;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program without the accesses that decide nothing: a read whose value no guard, observation or
 * kept write uses, and a write that no kept read can see. Leaving out events only drops
 * constraints, so it loses no execution. Those that order others stay, or it would gain some.
 */
public final class Slice {
  private final LiftedProgram whole;
  private final BitSet used = new BitSet();
  private final BitSet kept = new BitSet();
  private final Map<Integer, LiftedEvent> copies = new HashMap<>();

  private Slice(LiftedProgram whole) {
    this.whole = whole;
  }

  /** For SC or store buffers. On a graph a real run could not take the other reads at will. */
  public static LiftedProgram of(LiftedProgram whole, boolean weak) {
    Slice slice = new Slice(whole);
    whole.facts.forEach(slice::use);
    whole.threads.forEach(thread -> slice.use(thread.ended()));
    whole.halts.forEach(halt -> slice.use(halt.guard()));
    for (LiftedProgram.Observation observation : whole.observations) {
      slice.use(observation.guard());
      observation.terms().forEach(slice::use);
    }
    for (int before = -1; before != slice.kept.cardinality(); ) {
      before = slice.kept.cardinality();
      whole.events.stream()
          .filter(event -> !slice.kept.get(event.index()) && slice.matters(event, weak))
          .forEach(slice::keep);
    }
    return slice.copy();
  }

  private boolean matters(LiftedEvent event, boolean weak) {
    SharedLocation location = event.location();
    return location == null
        || (weak
            && (event.writingTraits() & (Traits.DRAIN | Traits.RELEASE | Traits.SEQUENTIAL)) != 0)
        || (event.ownsItsValue() && used.get(Objects.requireNonNull(event.read()).id))
        || (!event.writes().isFalse()
            && location.events.stream()
                .anyMatch(read -> read.read() != null && kept.get(read.index())));
  }

  private void keep(LiftedEvent event) {
    kept.set(event.index());
    Stream.of(event.guard(), event.read(), event.written(), event.writes())
        .filter(Objects::nonNull)
        .forEach(this::use);
  }

  private void use(Term root) {
    Deque<Term> left = new ArrayDeque<>(List.of(root));
    while (!left.isEmpty()) {
      Term term = left.pop();
      for (int i = 0; i < term.operands() && !used.get(term.id); i++) {
        left.push(term.operand(i));
      }
      used.set(term.id);
    }
  }

  private LiftedProgram copy() {
    LiftedProgram part = whole.withoutEvents();
    Map<SharedLocation, SharedLocation> locations = new HashMap<>();
    // For each event, the kept ones that may be the last up to it.
    Map<Integer, Set<Integer>> lasts =
        new HashMap<>(Map.of(LiftedEvent.NONE, Set.of(LiftedEvent.NONE)));
    for (LiftedEvent event : whole.events) {
      Set<Integer> before = new HashSet<>();
      event.predecessors().forEach(index -> before.addAll(lasts.getOrDefault(index, Set.of())));
      lasts.put(event.index(), kept.get(event.index()) ? Set.of(part.events.size()) : before);
      if (kept.get(event.index())) {
        SharedLocation location =
            event.location() == null
                ? null
                : locations.computeIfAbsent(
                    event.location(), old -> new SharedLocation(old.initial));
        LiftedEvent copy =
            new LiftedEvent(
                part.events.size(),
                event.moment(),
                event.guard(),
                location,
                event.read(),
                event.written(),
                event.writes(),
                event.traits(),
                event.writingTraits(),
                copyOf(event.source()),
                before,
                event.ownsItsValue());
        copies.put(event.index(), copy);
        part.events.add(copy);
        if (location != null) {
          location.events.add(copy);
        }
      }
    }
    for (Halt halt : whole.halts) {
      List<LiftedEvent> reads =
          halt.reads().stream().map(this::copyOf).filter(Objects::nonNull).toList();
      part.halts.add(new Halt(halt.kind(), halt.thread(), halt.guard(), reads, halt.reason()));
    }
    whole.touches.forEach(touch -> part.touches.add(touch.as(copyOf(touch.event()))));
    return part;
  }

  private @Nullable LiftedEvent copyOf(@Nullable LiftedEvent event) {
    return event == null ? null : copies.get(event.index());
  }
}
