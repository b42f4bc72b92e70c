package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AwkwardFailureTest {
  private final Trace trace = new Trace();

  @Test
  void aLongExecutionKeepsItsEndsAndCountsTheRest() {
    for (int i = 1; i <= 100_000; i++) {
      trace.step(write("" + i));
    }

    assertThat(report("late"))
        .containsSubsequence("= 1\n", "= 50\n... 99,800 steps left out", "= 99851\n", "= 100000\n")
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
  void theReplayCommandIsQuotedForTheShell() {
    assertThat(ReplayAdvice.of(new TestId("A$B", "c"), Path.of("Jo's files.json")))
        .endsWith("mvn test '-Dtest=A$B#c' '-Dheddle.replay=Jo'\\''s files.json'");
  }

  private static Step write(String value) {
    return new Step("0", "write", "Box.value", 1, value, 0, "Box.java:3", "");
  }

  private String report(String message) {
    return Reports.failure(trace.failing("EXCEPTION", message));
  }
}
