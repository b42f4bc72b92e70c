package dev.heddle.programs;

import static dev.heddle.programs.Programs.options;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Linearizability;
import dev.heddle.MergeMode;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The linearizability checker against brute force. -Dseeds widens it. */
class RandomStructuresIT {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  /**
   * Without samples, only the search's judging of whole classes can find a failure of real time.
   */
  @Test
  void oneScenarioFailsExactlyIfSomeInterleavingDoes() {
    Map<String, Integer> kinds = new TreeMap<>();
    for (int seed = 0; seed < 150 * SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      ToyStructure structure = ToyStructure.random(random);
      List<List<Integer>> sections = randomScenario(random);
      List<List<String>> labels =
          sections.stream().map(calls -> calls.stream().map(call -> call + "()").toList()).toList();
      boolean linearizable = new AllHistories(structure, sections, true).areLinearizable();
      Linearizability<?> check = structure.check();

      Exploration result =
          Heddle.explore(
              options()
                  .withStrategy(Strategy.SEARCH)
                  .withMerge(seed % 3 == 0 ? MergeMode.ALWAYS : MergeMode.NEVER),
              () ->
                  check.check(
                      labels.get(0),
                      labels.subList(1, labels.size() - 1),
                      labels.get(labels.size() - 1)));

      assertThat(result.verdict())
          .as("seed %d: %s %s %s", seed, structure, sections, result.incompleteReasons())
          .isEqualTo(linearizable ? Verdict.VERIFIED : Verdict.FAILED);
      boolean onlyByTime =
          !linearizable && new AllHistories(structure, sections, false).areLinearizable();
      kinds.merge(
          onlyByTime
              ? "real time"
              : result.failure().map(failure -> failure.kind().name()).orElse("none"),
          1,
          Integer::sum);
    }
    assertThat(kinds).containsOnlyKeys("none", "real time", "EXCEPTION", "DEADLOCK");
  }

  @Test
  void theFailureHasTheFewestCallsThatCanFail() {
    Set<Integer> sizes = new HashSet<>();
    for (int seed = 0; seed < 25 * SEEDS; seed++) {
      ToyStructure structure = ToyStructure.random(new Random(~seed * 7919L));
      int smallest =
          IntStream.rangeClosed(1, 3)
              .filter(size -> someFails(structure, emptyScenario(3), 0, size))
              .findFirst()
              .orElse(0);
      Linearizability<?> check = structure.check();

      Exploration result = Heddle.explore(options(), () -> check.check(3, 3));

      assertThat(result.verdict())
          .as("seed %d: %s", seed, structure)
          .isEqualTo(smallest == 0 ? Verdict.VERIFIED : Verdict.FAILED);
      String report = result.failure().map(Object::toString).orElse("");
      assertThat(report.split("\"\\d\\(\\)\"", -1)).as(report).hasSize(smallest + 1);
      sizes.add(smallest);
    }
    assertThat(sizes).contains(0, 2, 3);
  }

  private static boolean someFails(
      ToyStructure structure, List<List<Integer>> sections, int from, int left) {
    boolean fails = left == 0 && !new AllHistories(structure, sections, true).areLinearizable();
    for (int section = from; left > 0 && section < sections.size(); section++) {
      for (int call = 0; call < structure.operations().size() && !fails; call++) {
        sections.get(section).add(call);
        fails = someFails(structure, sections, section, left - 1);
        sections.get(section).remove(sections.get(section).size() - 1);
      }
    }
    return fails;
  }

  private static List<List<Integer>> randomScenario(Random random) {
    int threads = 2 + random.nextInt(2);
    List<List<Integer>> sections = emptyScenario(threads);
    for (int i = 0; i < 5; i++) {
      int section = i < 3 ? 1 + i % threads : random.nextInt(threads + 2);
      sections.get(section).add(random.nextInt(3));
    }
    return sections;
  }

  private static List<List<Integer>> emptyScenario(int threads) {
    return Stream.<List<Integer>>generate(ArrayList::new).limit(threads + 2).toList();
  }
}
