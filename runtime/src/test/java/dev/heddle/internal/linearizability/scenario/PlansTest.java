package dev.heddle.internal.linearizability.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios that choices lead to, against all that there are. */
class PlansTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void eachScenarioComesOnceUpToTheOrderOfThreadsAndTheSimplestFirst(int seed) {
    Random random = new Random(seed);
    Menu menu = randomMenu(random);
    int threads = 1 + random.nextInt(3);
    for (int size = 1; size <= 4; size++) {
      List<Plan> chosen = chosen(menu, size, threads);
      Set<String> expected = new HashSet<>();
      List<List<Integer>> sections = new ArrayList<>();
      IntStream.range(0, threads + 2).forEach(section -> sections.add(new ArrayList<>()));
      addAll(menu, sections, 0, size, expected);

      assertThat(chosen.stream().map(PlansTest::canonical)).doesNotHaveDuplicates();
      assertThat(new HashSet<>(chosen.stream().map(PlansTest::canonical).toList()))
          .isEqualTo(expected);
      assertThat(chosen)
          .isSortedAccordingTo(
              Comparator.comparingInt(Plan::threads)
                  .thenComparingInt(plan -> plan.end(plan.threads()) - plan.end(0)));
    }
  }

  @Test
  void aPinHoldsItsScenario() {
    for (Plan plan : chosen(randomMenu(new Random(1)), 4, 3)) {
      List<String> keys = new Pin(2, plan).among(List.of("other"));

      assertThat(Pin.in(keys).check()).isEqualTo(2);
      assertThat(Pin.in(keys).plan().sections()).isEqualTo(plan.sections());
      assertThat(Pin.without(keys)).containsExactly("other");
    }
    assertThat(Pin.in(List.of("scenario 1/x/")).plan().size()).isZero();
  }

  @Test
  void everyArgumentHasALabelOfItsOwnThatIsValidJava() {
    Object[] arguments = {1, 1L, new Object(), null, "a\"\n\u00e9", "#1"};
    Menu menu = Menu.EMPTY.with(new Operation("put", arguments, (structure, argument) -> null));
    List<String> labels = IntStream.range(0, 6).mapToObj(menu::label).toList();

    assertThat(labels)
        .containsExactly(
            "put(#1)", "put(#2)", "put(#3)", "put(null)", "put(a\"\n\u00e9)", "put(#6)");
    assertThat(
            PlanSource.of(menu, PlanSource.parse(menu, labels.subList(4, 5), List.of(), List.of())))
        .contains("List.of(\"put(a\\\"\\012\\" + "u00e9)\")");
  }

  private static Menu randomMenu(Random random) {
    Menu menu = Menu.EMPTY;
    for (String name : List.of("a", "b", "c")) {
      menu =
          menu.with(
              new Operation(
                  name,
                  random.nextInt(3) == 0 ? new Object[] {1, 2} : null,
                  (structure, argument) -> null));
    }
    for (int groups = random.nextInt(3); groups > 0; groups--) {
      menu =
          menu.withGroup(
              random.ints(2, 0, 3).mapToObj(i -> "abc".substring(i, i + 1)).toArray(String[]::new));
    }
    return menu;
  }

  /** In the order of a depth-first search. */
  private static List<Plan> chosen(Menu menu, int size, int threads) {
    List<Plan> plans = new ArrayList<>();
    List<int[]> path = new ArrayList<>();
    do {
      int[] depth = {0};
      Plan plan =
          Plans.choose(
              menu,
              size,
              threads,
              (alternatives, grows) -> {
                if (depth[0] == path.size()) {
                  path.add(new int[] {0, alternatives});
                }
                return path.get(depth[0]++)[0];
              });
      if (plan.size() > 0) {
        plans.add(plan);
      }
      while (!path.isEmpty() && ++path.get(path.size() - 1)[0] == path.get(path.size() - 1)[1]) {
        path.remove(path.size() - 1);
      }
    } while (!path.isEmpty());
    return plans;
  }

  private static void addAll(
      Menu menu, List<List<Integer>> sections, int from, int left, Set<String> all) {
    if (left == 0 && Plan.of(sections).suits(menu)) {
      all.add(canonical(Plan.of(sections)));
    }
    for (int section = from; left > 0 && section < sections.size(); section++) {
      for (int call = 0; call < menu.size(); call++) {
        sections.get(section).add(call);
        addAll(menu, sections, section, left - 1, all);
        sections.get(section).remove(sections.get(section).size() - 1);
      }
    }
  }

  private static String canonical(Plan plan) {
    List<List<Integer>> sections = plan.sections();
    if (plan.threads() == 0) {
      return Stream.concat(sections.get(0).stream(), sections.get(1).stream()).toList().toString();
    }
    sections.subList(1, sections.size() - 1).sort(Comparator.comparing(Object::toString));
    return sections.toString();
  }
}
