package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A report shows the shared data that needs no steps, since locks guard it. */
class GuardedDataIT {
  @Test
  void callsOnAGuardedCollectionAreShownWithTheirResults() {
    Scenario program =
        () -> {
          Map<String, Integer> stock = new HashMap<>();
          Object guard = new Object();
          Scenario body =
              () -> {
                boolean known;
                synchronized (guard) {
                  known = stock.containsKey("tea");
                }
                synchronized (guard) {
                  check(known || stock.put("tea", 1) == null);
                }
              };
          together(body, body);
        };
    assertThat(fails(EXCEPTION, program).message())
        .containsSubsequence(
            "HashMap.containsKey returns false", "HashMap.containsKey returns false")
        .containsSubsequence("HashMap.put returns null", "HashMap.put returns 1");
  }

  @Test
  void whatIsPrivateToAThreadOrOnlyPreparedIsNotShown() {
    Scenario program =
        () -> {
          together(() -> {});
          int[] prepared = {7};
          int[] result = new int[1];
          together(
              () -> {
                int[] scratch = {prepared[0]};
                List<Integer> own = new ArrayList<>();
                own.add(scratch[0]);
                result[0] = own.get(0);
              });
          check(result[0] != prepared[0]);
        };
    assertThat(fails(EXCEPTION, program).message())
        .contains("write result[0] = 7", "read result[0] = 7")
        .doesNotContain("prepared", "scratch", "ArrayList");
  }

  @Test
  void aLoopShowsItsFirstReadAndItsLastWrite() {
    Scenario program =
        () -> {
          Box box = new Box();
          together(
              () -> {
                for (int i = 0; i < 1_000; i++) {
                  box.plain++;
                }
              });
          check(box.plain == 0);
        };
    assertThat(fails(EXCEPTION, program).message().lines().filter(row -> row.contains("Box.plain")))
        .hasSize(3)
        .anyMatch(row -> row.contains("write Box.plain = 1000"));
  }

  @Test
  void manyAccessesAreCounted() {
    assertThat(fails(EXCEPTION, () -> fillAndSum(100)).message())
        .containsSubsequence("write cells[3] = 1", "(92 more accesses)", "write cells[96] = 1")
        .doesNotContain("too many");
  }

  @Test
  void theReportSaysIfThereWereTooManyToKeep() {
    assertThat(fails(EXCEPTION, () -> fillAndSum(110_000)).message()).contains("too many");
  }

  private static void fillAndSum(int size) throws InterruptedException {
    int[] cells = new int[size];
    together(
        () -> {
          for (int i = 0; i < size; i++) {
            cells[i] = 1;
          }
        });
    int sum = 0;
    for (int i = 0; i < size; i++) {
      sum += cells[i];
    }
    check(sum == 0);
  }

  @Test
  void aLaterWriteIsShownInItsOwnPlace() {
    Scenario program =
        () -> {
          Box box = new Box();
          together(
              () -> {
                box.plain = 1;
                box.wide = 5;
                box.plain = 2;
              });
          check(box.plain + box.wide == 0);
        };
    assertThat(fails(EXCEPTION, program).message())
        .containsSubsequence("write Box.wide = 5", "write Box.plain = 2");
  }

  @Test
  void aCallThatThrowsOrFillsAnArrayIsShown() {
    Scenario program =
        () -> {
          Deque<String> jobs = new ArrayDeque<>(List.of("job"));
          int[] slots = new int[2];
          Scenario body =
              () -> {
                synchronized (jobs) {
                  Arrays.fill(slots, slots[0] + 1);
                  jobs.removeFirst();
                }
              };
          together(body, body);
        };
    assertThat(fails(EXCEPTION, program).message())
        .containsSubsequence(
            "Arrays.fill",
            "ArrayDeque.removeFirst returns",
            "Arrays.fill",
            "ArrayDeque.removeFirst");
  }
}
