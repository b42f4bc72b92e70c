package dev.heddle.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.internal.collect.Bytes;
import dev.heddle.internal.machine.Buffering;
import dev.heddle.internal.machine.model.Axioms;
import dev.heddle.internal.search.dpor.Dpor;
import dev.heddle.internal.search.graph.GraphSearch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches that three share, against the same search alone. A seed decides who goes next, when a
 * part is divided or moved, and whose work is lost. -Dseeds and -Dinstructions widen it.
 */
class DividedSearchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 100);
  private static final int MAX_INSTRUCTIONS = Integer.getInteger("instructions", 10);
  private static final int HANDS = 3;
  private static final int MOST_SLICES_AT_RISK = 100;

  private int parts;

  static Stream<Buffering> models() {
    return DporTest.models();
  }

  @ParameterizedTest
  @MethodSource("models")
  void theChronologicalSearchRunsEachClassOnce(Buffering model) {
    forPrograms(
        (program, random) -> {
          Supplier<Hand> hands =
              () -> {
                Interpreter run = new Interpreter(program, model, cell -> cell);
                return new Hand(run, new Dpor(run.machine));
              };
          assertEquals(alone(hands).sorted(), shared(hands, random).sorted(), program::toString);
        });
  }

  @ParameterizedTest
  @MethodSource("models")
  void commutingWritesKeepTheCountAndTheOutcomes(Buffering model) {
    forPrograms(
        (program, random) -> {
          Supplier<Hand> hands =
              () -> {
                Interpreter run = new Interpreter(program, model, cell -> cell);
                run.reduces = true;
                return new Hand(run, new Dpor(run.machine));
              };
          Found alone = alone(hands);
          Found shared = shared(hands, random);
          assertEquals(alone.outcomes, shared.outcomes, program::toString);
          assertEquals(alone.graphs.size(), shared.graphs.size(), program::toString);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"SC", "TSO", "PSO", "SRA", "RA", "RC11"})
  void theSearchOnGraphsRunsEachGraphOnce(String model) {
    Axioms axioms = Axioms.of(model);
    forPrograms(
        (program, random) -> {
          boolean anyOrder = random.nextInt(3) == 0;
          Supplier<Hand> hands =
              () -> {
                Interpreter run = Interpreter.onGraphs(program, axioms, anyOrder);
                return new Hand(run, new GraphSearch(run.machine, run.views, anyOrder));
              };
          assertEquals(alone(hands).sorted(), shared(hands, random).sorted(), program::toString);
        });
  }

  @ParameterizedTest
  @MethodSource("models")
  void theMergingSearchKeepsEveryOutcome(Buffering model) {
    forPrograms(
        (program, random) -> {
          Supplier<Hand> hands =
              () -> {
                Interpreter run = new Interpreter(program, model, cell -> cell);
                return new Hand(run, MergingSearchTest.searchOf(run));
              };
          assertEquals(alone(hands).outcomes, shared(hands, random).outcomes, program::toString);
        });
  }

  private void forPrograms(BiConsumer<Program, Random> check) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Program program = Program.random(seed, seed % 2 == 0);
      if (program.threads().stream().mapToInt(List::size).sum() <= MAX_INSTRUCTIONS) {
        check.accept(program, new Random(seed));
      }
    }
    assertTrue(parts > SEEDS, "too few searches were divided");
  }

  private static Found alone(Supplier<Hand> hands) {
    Hand hand = hands.get();
    hand.run.exhaust(hand.search, () -> {});
    return new Found(hand.run.graphs, hand.run.outcomes);
  }

  private Found shared(Supplier<Hand> maker, Random random) {
    Found found = new Found(new ArrayList<>(), new HashSet<>());
    List<Hand> hands = Stream.generate(maker).limit(HANDS).toList();
    Backlog backlog = new Backlog();
    hands.get(0).part = hands.get(0).divisible().remains(Divisible.Occasion.PAUSE).rest();
    int slices = 0;
    int longestSlice = 1 << random.nextInt(4);
    while (backlog.size() > 0 || hands.stream().anyMatch(hand -> hand.part != null)) {
      Hand hand = hands.get(random.nextInt(HANDS));
      if (hand.part == null && backlog.size() > 0) {
        hand.part = backlog.poll();
        hand.divisible().take(hand.part);
        parts++;
      }
      if (hand.part != null) {
        Remains remains = hand.work(1 + random.nextInt(longestSlice), random.nextInt(3) > 0);
        // A merging part starts again when it is moved, so it would never end if that went on.
        int fate = ++slices < MOST_SLICES_AT_RISK ? random.nextInt(20) : 20;
        if (fate > 0) {
          found.graphs.addAll(hand.run.graphs);
          found.outcomes.addAll(hand.run.outcomes);
          backlog.addFrom(remains);
          hand.part = remains.rest();
        }
        if (hand.part != null && fate < 3 && fate > 0) {
          backlog = savedAndRead(backlog, hand.part);
          hand.part = null;
        } else if (fate == 0) {
          // A JVM whose report is lost has lost its table too.
          hand.replace(maker.get());
        }
      }
    }
    return found;
  }

  private static Backlog savedAndRead(Backlog backlog, Part running) {
    return Bytes.read(Bytes.of(out -> backlog.write(List.of(running), out)), Backlog::read);
  }

  private record Found(List<String> graphs, Set<String> outcomes) {
    List<String> sorted() {
      return graphs.stream().sorted().toList();
    }
  }

  private static final class Hand {
    Interpreter run;
    SystematicSearch search;
    Part part;

    Hand(Interpreter run, SystematicSearch search) {
      this.run = run;
      this.search = search;
    }

    Divisible divisible() {
      return (Divisible) search;
    }

    void replace(Hand fresh) {
      run = fresh.run;
      search = fresh.search;
      divisible().take(part);
    }

    Remains work(int executions, boolean divides) {
      run.graphs.clear();
      run.outcomes.clear();
      for (int i = 0; i < executions; i++) {
        search.begin();
        run.run(search);
        if (!search.advance(() -> false)) {
          return divisible().remains(Divisible.Occasion.END);
        }
      }
      return divisible().remains(divides ? Divisible.Occasion.DEMAND : Divisible.Occasion.PAUSE);
    }
  }
}
