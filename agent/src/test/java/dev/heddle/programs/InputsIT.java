package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.MergeMode;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs and assumptions, in a search. -Dseeds widens it. */
class InputsIT {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  static Stream<Options> searches() {
    return Stream.of(
        options(),
        options().withMerge(MergeMode.ALWAYS),
        options().withMemoryModel(MemoryModel.TSO),
        options().withMemoryModel(MemoryModel.RC11));
  }

  @Test
  void aSmallRangeIsEnumerated() {
    assertThat(verified(() -> Heddle.anyLong(Long.MAX_VALUE - 1_023, Long.MAX_VALUE)).executions())
        .isEqualTo(1_024);
    assertThat(
            outcomes(
                () ->
                    Heddle.observe(
                        Heddle.anyInt(-1, 0)
                            + " "
                            + Heddle.anyBoolean()
                            + " "
                            + Heddle.anyInt(7, 7))))
        .containsOnly("-1 false 7", "-1 true 7", "0 false 7", "0 true 7");
  }

  @Test
  void aLargeRangeIsTriedAtItsBoundariesAndIsNoProof() {
    Exploration result = Heddle.explore(options(), () -> Heddle.observe(Heddle.anyInt(-24, 1_000)));

    assertThat(result.incompleteReasons())
        .singleElement()
        .asString()
        .contains("more than 1,024 values");
    assertThat(result.outcomes().keySet().stream().map(Integer::valueOf))
        .contains(-24, -23, -1, 0, 1, 999, 1_000)
        .hasSizeGreaterThan(20)
        .allMatch(value -> -24 <= value && value <= 1_000);
  }

  @Test
  void aScheduleHoldsTheValue(@TempDir Path folder) throws IOException {
    Scenario overflow =
        () -> {
          long input = Heddle.anyLong();
          Heddle.observe(input);
          check(input != Long.MAX_VALUE);
        };
    Failure failure = fails(EXCEPTION, overflow);
    String edited =
        Files.readString(failure.schedule()).replace("0 0 " + Long.MAX_VALUE, "0 0 12345");

    assertThat(failure.toString()).contains("Inputs: " + Long.MAX_VALUE + " at InputsIT.java:");
    assertThat(
            Heddle.replay(Files.writeString(folder.resolve("edited.json"), edited), overflow)
                .outcomes())
        .containsOnlyKeys("12345");
  }

  /** Assuming in a thread must leave the outcomes that filtering at the end does. */
  @ParameterizedTest
  @MethodSource("searches")
  void anAssumptionDropsOnlyTheExecutionsThatBreakIt(Options options) {
    int dropped = 0;
    for (int seed = 0; seed < 12 * SEEDS; seed++) {
      int[] plan = new Random(seed * 7919L).ints(9, 0, 4).toArray();
      Set<String> all = outcomes(options, () -> race(plan, value -> {}));
      List<String> kept = all.stream().filter(outcome -> outcome.indexOf('0') < 0).toList();

      Exploration result =
          Heddle.explore(options, () -> race(plan, value -> Heddle.assume(value != 0)));

      assertThat(result.outcomes().keySet())
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(kept);
      assertThat(result.verdict())
          .isEqualTo(kept.isEmpty() ? Verdict.INCOMPLETE : Verdict.VERIFIED);
      dropped += kept.isEmpty() ? 0 : all.size() - kept.size();
    }
    assertThat(dropped).isPositive();
  }

  @ParameterizedTest
  @MethodSource("searches")
  void anImpossibleAssumptionProvesNothing(Options options) {
    Scenario impossible =
        () -> {
          AtomicInteger count = new AtomicInteger();
          together(count::incrementAndGet, count::incrementAndGet, count::incrementAndGet);
          Heddle.assume(count.get() < 3);
        };

    assertThat(incomplete(options, impossible)).contains("dropped every execution");
  }

  @Test
  void aThreadThatHasStoppedMakesNoneTimeOutOrSpinForEver() {
    for (Options options : List.of(options(), options().withRequireProgress(true))) {
      verified(
          options,
          () -> {
            AtomicInteger flag = new AtomicInteger();
            Thread setter = start(() -> flag.set(premise()));
            while (flag.get() == 0) {
              Heddle.progress();
              setter.join(1_000);
              check(!setter.isAlive());
            }
          });
    }
    verified(
        () -> {
          AtomicInteger flag = new AtomicInteger();
          start(() -> flag.set(premise()));
          while (flag.get() == 0) {
            Thread.onSpinWait();
          }
        });
  }

  @Test
  void outsideAnExplorationInputsAreNearZero() {
    assertThat(List.of(Heddle.anyInt(), Heddle.anyInt(3, 9), Heddle.anyInt(-9, -3)))
        .containsExactly(0, 3, -3);
    assertThatThrownBy(() -> Heddle.assume(false)).hasMessageContaining("outside an exploration");
    assertThatThrownBy(() -> Heddle.anyInt(2, 1)).hasMessageContaining("from 2 to 1");
  }

  private static int premise() {
    Heddle.assume(Heddle.anyBoolean());
    return 1;
  }

  /** Three threads of three reads and writes of two cells. Each read is shown to the listener. */
  private static void race(int[] plan, IntConsumer listener) throws InterruptedException {
    AtomicIntegerArray cells = new AtomicIntegerArray(2);
    String[] seen = {"", "", ""};
    Scenario[] threads = new Scenario[3];
    for (int i = 0; i < 3; i++) {
      int thread = i;
      threads[i] =
          () -> {
            for (int step = 3 * thread; step < 3 * thread + 3; step++) {
              if (plan[step] < 2) {
                cells.setRelease(plan[step], step + 1);
              } else {
                int value = cells.getAcquire(plan[step] - 2);
                listener.accept(value);
                seen[thread] += value;
              }
            }
          };
    }
    together(threads);
    Heddle.observe(String.join("/", seen));
  }
}
