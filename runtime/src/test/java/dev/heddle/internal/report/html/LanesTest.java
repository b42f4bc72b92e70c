package dev.heddle.internal.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is in view, in a window 1,500 pixels wide. */
class LanesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "2, main / worker-1",
    "3, main / worker-2 / 1 collapsed",
    "4, main / worker-3 / 2 collapsed",
    "12, main / worker-11 / 10 collapsed"
  })
  void itOpensOnBothDecidingSteps(int threads, String lanes) throws Exception {
    SampleFailure failure = inTurns(threads, 30).writes(0, 1).writes(threads - 1, 1).writes(0, 40);
    int first = 30 * threads + 1;
    String script =
        """
        say(text(".head .lane, .head .others")); say(text(".current .number"));
        say(all(".marked").length); say(seen(".marked > span")); say(seen(".card .note"));
        say(all(".lanes")[0].scrollWidth <= all(".lanes")[0].clientWidth);
        """;

    assertThat(Chromium.run(folder, failure.decidedBy(first, first + 1).json(), script))
        .containsExactly(lanes, Integer.toString(first), "2", "true", "true", "true");
  }

  @Test
  void decidingStepsTenThousandApartStayInView() throws Exception {
    SampleFailure failure =
        new SampleFailure().writes(0, 50).writes(1, 10_050).decidedBy(50, 10_050);
    String script =
        """
        const look = () => say(
            `${seen(".marked > span")} ${text(".held-above .number")}|${text(".held-below .number")}`);
        look();
        scrollLanes(0, 100000); look();
        press("m"); look();
        press("Home"); look(); say(seen(".current > span"));
        press("End"); look(); say(seen(".current > span"));
        say(all("main *").length < 500);
        """;

    assertThat(Chromium.run(folder, failure.json(), script))
        .containsExactly(
            "true |10050",
            "true 50|10050",
            "true 50|",
            "true |50 / 10050",
            "true",
            "true 50 / 10050|",
            "true",
            "true");
  }

  @Test
  void stepAndSourceStayWhileTheLanesScroll() throws Exception {
    String script =
        """
        click(".threads .all"); all(".lanes")[0].focus(); press("End");
        say(all(".head .lane").length); say(all(".lanes")[0].scrollLeft > 500);
        say(seen(".current > span, .head .number, .head .at"));
        press("Home"); say(seen(".current > span"));
        click(".threads .reset"); say(all(".head .lane").length);
        """;

    assertThat(Chromium.run(folder, inTurns(12, 1).decidedBy(2, 3).json(), script))
        .containsExactly("12", "true", "true", "true", "2");
  }

  @Test
  void aCollapsedThreadOpensAgain() throws Exception {
    SampleFailure failure = inTurns(5, 1).reads(4, 1).decidedBy(4, 5);
    String script =
        """
        const look = () => say(`${text(".head .lane")}: ${rows()}`);
        look(); say(text(".collapsed .deed"));
        click(".threads button", "worker-1"); look();
        click(".threads button", "worker-1"); look();
        all(".lanes")[0].focus(); press("End"); press("w"); look(); say(text(".current .number"));
        press("ArrowDown"); press("Enter"); look();
        """;

    assertThat(Chromium.run(folder, failure.json(), script))
        .containsExactly(
            "worker-3 / worker-4: 1-3 4 5 6",
            "3 threads",
            "worker-1 / worker-3 / worker-4: 1 2 3 4 5 6",
            "worker-3 / worker-4: 1-3 4 5 6",
            "main / worker-3 / worker-4: 1 2-3 4 5 6",
            "1",
            "main / worker-1 / worker-2 / worker-3 / worker-4: 1 2 3 4 5 6");
  }

  @Test
  void theThreadsThatTheFailureNamesTakePart() throws Exception {
    SampleFailure failure = inTurns(12, 2).decidedBy(2, 14).remarking("step 5: write x");

    assertThat(Chromium.run(folder, failure.json(), "say(text('.head .lane'));"))
        .containsExactly("worker-1 / worker-4");
  }

  @Test
  void withoutAMarkItOpensAtTheEndWithTheThreadsThatWait() throws Exception {
    SampleFailure failure = inTurns(12, 20).saying("\"worker-2\" waits for \"worker-7\"");
    String script =
        """
        say(text(".head .lane")); say(text(".current .number")); say(seen(".current > span"));
        """;

    assertThat(Chromium.run(folder, failure.json(), script))
        .containsExactly("worker-2 / worker-7", "237-240", "true");
  }

  private static SampleFailure inTurns(int threads, int rounds) {
    SampleFailure failure = new SampleFailure();
    for (int step = 0; step < threads * rounds; step++) {
      failure.writes(step % threads, 1);
    }
    return failure;
  }
}
