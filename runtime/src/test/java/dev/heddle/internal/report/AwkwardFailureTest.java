package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Diagnosis.Mark;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardFailureTest {
  private final ScheduleBuilder trace = new ScheduleBuilder();

  @Test
  void aLongExecutionKeepsItsEndsAndCountsTheRest() {
    for (int i = 1; i <= 100_000; i++) {
      trace.step(write("" + i));
    }

    assertThat(report("late"))
        .containsSubsequence("= 1\n", "= 50\n... 99,800 rows left out", "= 99851\n", "= 100000\n")
        .hasLineCount(209);
  }

  @Test
  void controlCharactersAreSpeltOut() {
    trace.thread("0", "two\nlines").step(write("\033[2J\t" + (char) 0x202e));

    assertThat(report("bell\007\r\nnext"))
        .contains("two\\nlines", "= \\u001b[2J\\t\\u202e", "bell\\u0007\n  next")
        .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n]]");
  }

  @Test
  void aLongValueLosesItsMiddle() {
    trace.step(write("<" + "x".repeat(10_000) + ">"));

    assertThat(report("long")).containsPattern("= <x{27}\\.\\.\\.x{27}>\n");
  }

  @Test
  void aFailureWithoutStepsSaysSo() {
    trace.steps("0 | begin");

    assertThat(report("at once")).contains("EXCEPTION: at once", "failed before any step");
  }

  @Test
  void theFailureSurvivesAFaultInFormatting() {
    trace.step(write(null));

    assertThat(report("lost"))
        .contains("EXCEPTION: lost", "could not be shown", "Schedule: transfers-0a1b2c3d.json");
  }

  @Test
  void aMarkedStepIsNeverHiddenFoldedOrLeftOut() {
    for (int i = 1; i <= 1000; i++) {
      trace.step(write("" + i));
    }
    trace.steps("0 | write | Node.next | 1 | 7 | | A.java:1 | HashMap.put\n".repeat(3));
    trace.steps("0 | read | Box.own | 1 | 8 | | A.java:2 | | local");
    List<Mark> marks =
        List.of(new Mark(500, "far"), new Mark(1002, "in a call"), new Mark(1004, "local"));
    trace.diagnosed(new Diagnosis(marks, List.of(), List.of()));

    assertThat(report("late"))
        .containsPattern(
            "444 rows left out.*\n495 (?s:.*)\n500 .*<- far\n(?s:.*)\n505 .*\n... 349 rows left out")
        .containsPattern("\n1001 .*\n1002 .*<- in a call\n1003 .*\n1004 .*<- local\n");
  }

  @Test
  void theFullTextHasEveryStep() {
    trace.steps(
        "0 | begin\n" + "0 | read | Box.own | 1 | 8 | | A.java:2 | Box.get | local\n".repeat(300));

    assertThat(Reports.failureInFull(trace.failing("EXCEPTION", "all")).lines())
        .filteredOn(line -> line.matches("\\d+ .*"))
        .hasSize(301);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 12})
  void aTableFitsTheWidthOfAReportAndLosesNoWord(int threads) {
    Random random = new Random(threads);
    List<String> words = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    for (int step = 1; step <= 10 * threads; step++) {
      String thread = "0." + step % threads;
      String field = "Class.field" + step + "x".repeat(random.nextInt(20));
      String value = "value" + step + "y".repeat(random.nextInt(20));
      words.addAll(List.of(field, value));
      trace.thread(thread, "DefaultDispatcher-worker-" + step % threads);
      trace.steps(
          "%s | write | %s | 1 | %s | | ALongNameForAnIntegrationTest.java:1234"
              .formatted(thread, field, value));
      if (random.nextInt(3) == 0) {
        marks.add(new Mark(step, "passes if before step 12345"));
      }
    }
    trace.diagnosed(new Diagnosis(marks, List.of("A long remark. ".repeat(20)), List.of()));

    assertThat(report("wide").lines()).allMatch(line -> line.length() <= 120);
    assertThat(report("wide")).containsSubsequence(words);
    assertThat(report("wide").split("<- ", -1)).hasSize(marks.size() + 1);
  }

  private static Step write(String value) {
    return new Step(
        "0", "write", "Box.value", 1, value, 0, "Box.java:3", "", 0, false, Caption.NONE);
  }

  private String report(String message) {
    return Reports.failure(trace.failing("EXCEPTION", message));
  }
}
