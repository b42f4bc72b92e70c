package dev.heddle.internal.primitive.environment;

import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.collect.Longs;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.PerThread;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * What {@code Heddle.anyInt} and its kin give. A small range is a choice among all its values. A
 * large one is a choice among some, unless a schedule gives the value.
 */
public final class Inputs implements State {
  /**
   * The key that says that there are given values. Each has one of its own, with its thread and its
   * number there.
   */
  private static final String KEY = "input";

  private static final PerThread<Inputs> OWN = PerThread.of(Inputs::new);
  private static final int MOST_ENUMERATED = 1_024;
  private static final int RANDOM_VALUES = 16;

  /** Where arithmetic tends to go wrong. */
  @Lasting
  private static final long[] EDGES = {
    0,
    1,
    -1,
    2,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE + 1L,
    Integer.MIN_VALUE - 1L
  };

  /** The value of each input so far, and those of them whose range is large. */
  private final Longs values = new Longs();

  private final Ints large = new Ints();

  /**
   * The alternatives of the input that the thread is about to take; empty for all from {@link
   * #least} on.
   */
  private final Longs tried = new Longs();

  private long least;

  /** Both bounds are included. */
  public static long take(Strand strand, long min, long max) {
    Inputs own = strand.own(OWN);
    Op op = strand.newOp();
    own.least = min;
    own.tried.clear();
    if (!isEnumerated(min, max)) {
      own.large.add(own.values.size());
      own.listSome(strand, min, max);
    }
    int alternatives = own.tried.size() > 0 ? own.tried.size() : (int) (max - min) + 1;
    Activity.of(strand).noteEffect();
    strand.heap.branch(strand.scheduler().merges());
    op.choose(alternatives);
    long value = valueOf(strand, strand.step(Verb.INPUT, null));
    own.values.add(value);
    own.tried.clear();
    own.least = 0;
    return value;
  }

  /** How many inputs the thread has taken. */
  public static int count(Strand strand) {
    return strand.own(OWN).values.size();
  }

  public static boolean isEnumerated(long min, long max) {
    return Long.compareUnsigned(max - min, MOST_ENUMERATED) < 0;
  }

  /** What an alternative of the strand's current input stands for. */
  public static long valueOf(Strand strand, int option) {
    Inputs own = strand.own(OWN);
    return own.tried.size() > 0 ? own.tried.get(option) : own.least + option;
  }

  /** The keys that give the same values again, whichever a later release would try. */
  public static List<String> keysOf(List<Strand> strands) {
    List<String> keys = new ArrayList<>();
    for (Strand strand : strands) {
      Inputs own = strand.own(OWN);
      for (int i = 0; i < own.large.size() && own.large.get(i) < own.values.size(); i++) {
        keys.addAll(
            keysFor(strand.lineage.path, own.large.get(i), own.values.get(own.large.get(i))));
      }
    }
    return keys;
  }

  /** The keys that give a value to a thread's input, counting from 0. */
  public static List<String> keysFor(String thread, int number, long value) {
    return List.of(KEY, prefix(thread, number) + value);
  }

  @Override
  public void reset() {
    values.clear();
    large.clear();
    tried.clear();
    least = 0;
  }

  /** The next input's range is on the stack of a hook, which no state shows. */
  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(values).history(large).value(least).value(tried.size());
    for (int i = 0; i < tried.size(); i++) {
      visitor.value(tried.get(i));
    }
  }

  private void listSome(Strand strand, long min, long max) {
    for (long edge : new long[] {min, max, min + 1, max - 1}) {
      addIfNew(edge, min, max);
    }
    for (long edge : EDGES) {
      addIfNew(edge, min, max);
    }
    for (int i = 0; i < RANDOM_VALUES; i++) {
      long bits = Raw.mix(Raw.mix(strand.lineage.seed + values.size()) + i);
      long size = max - min + 1;
      addIfNew(size == 0 ? bits : min + Long.remainderUnsigned(bits, size), min, max);
    }
    giveIfGiven(strand, min, max);
    Gaps gaps = Gaps.of(strand);
    if (strand.settings.strategy() != Settings.Strategy.SOLVE
        && !Refinements.of(strand).replays()
        && !gaps.anyStartsWith("An input has more than")) {
      gaps.add(
          "An input has more than 1,024 values, so only its boundaries and some random ones were tried. strategy=SOLVE covers them all.");
    }
  }

  private void addIfNew(long value, long min, long max) {
    boolean wanted = min <= value && value <= max;
    for (int i = 0; i < tried.size() && wanted; i++) {
      wanted = tried.get(i) != value;
    }
    if (wanted) {
      tried.add(value);
    }
  }

  /**
   * Every alternative then stands for the given value, so that the schedule's option does not
   * matter.
   */
  private void giveIfGiven(Strand strand, long min, long max) {
    if (!Refinements.of(strand).has(KEY)) {
      return;
    }
    String prefix = prefix(strand.lineage.path, values.size());
    for (String key : Refinements.of(strand).keys()) {
      String text = key.startsWith(prefix) ? key.substring(prefix.length()) : "";
      BigInteger value = text.matches("-?\\d{1,19}") ? new BigInteger(text) : null;
      if (value != null
          && value.bitLength() < Long.SIZE
          && min <= value.longValue()
          && value.longValue() <= max) {
        for (int i = 0; i < tried.size(); i++) {
          tried.set(i, value.longValue());
        }
      }
    }
  }

  private static String prefix(String thread, int number) {
    return KEY + " " + thread + " " + number + " ";
  }
}
