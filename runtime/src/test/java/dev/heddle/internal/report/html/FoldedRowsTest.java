package dev.heddle.internal.report.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.schedule.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folded rows whose ranges overlap, and whose order is neither by first nor by last step. */
class FoldedRowsTest {
  @TempDir Path folder;

  @Test
  void anOpenedRowPutsItsOwnStepsInTheirPlaces() throws Exception {
    String script =
        """
        say(rows());
        press("Home"); press("Enter"); say(rows()); say(text(".inner .number"));
        all(".twisty").at(-1).click(); say(rows()); say(text(".current .number"));
        press("ArrowDown"); press("Enter"); say(rows()); say(text(".current .number"));
        """;

    assertThat(Chromium.run(folder, overlapping(), script))
        .containsExactly(
            "2-7 1-6 8",
            "2-7 2 4 1-6 7 8",
            "2 / 4 / 7",
            "1-6 1 2-7 2 3 4 5 6 7 8",
            "1-6",
            "2-7 2 4 1-6 7 8",
            "1-6");
  }

  @Test
  void arrowsAndBuffersFollowTheSteps() throws Exception {
    String script =
        """
        press("Home"); say(text(".buffers")); say(all(".arrow.current").length);
        say(text(".other .place"));
        click(".other .place"); say(text(".current .number")); say(text(".buffers"));
        press("Enter"); press("End"); press("w"); say(text(".current .number"));
        """;

    assertThat(Chromium.run(folder, overlapping(), script))
        .containsExactly(
            "Store buffer of main\nstep 3: buffer InventoryReservation.remainingQuantity = 1",
            "1",
            "read from step 1 · main · A.java:1",
            "1-6",
            "Store buffer of main\nempty",
            "3");
  }

  @Test
  void aStepIsFoundByItsNumberWhereverItIsHidden() throws Exception {
    String script =
        """
        const goTo = step => {
          all("[type=number]")[0].value = step;
          all("[type=number]")[0].dispatchEvent(new Event("change"));
          say(`${text(".current .number")} of ${rows()}`);
        };
        goTo(4); goTo(9); goTo(-1);
        """;

    assertThat(Chromium.run(folder, overlapping(), script))
        .containsExactly(
            "4 of 2-7 2 4 1-6 7 8", "9 of 1 2 3 4 5 6 7 8 9", "1 of 1 2 3 4 5 6 7 8 9");
  }

  @Test
  void aRowOfTenThousandStepsOpensInItsPlace() throws Exception {
    SampleFailure failure = new SampleFailure().writes(0, 1).writes(1, 10_000).reads(0, 9_000);
    String json =
        withRows(
            failure,
            row("0", 1, 1, 1),
            row("0.1", 2, 10_001, 10_001),
            row("0", 10_002, 10_002, 10_002));
    String script =
        """
        press("ArrowUp"); say(text(".position .hint"));
        const before = box(all(".current")[0]).top;
        press("Enter"); say(box(all(".current")[0]).top - before); say(all("main *").length < 500);
        press("End"); press("w"); say(text(".current .number")); say(seen(".current .number"));
        press("Enter"); say(rows());
        """;

    assertThat(Chromium.run(folder, json, script))
        .containsExactly(
            "Enter opens its 10,000 steps.", "0", "true", "9000", "true", "1 2-10001 10002");
  }

  @Test
  void anAccessBetweenStepsHasARowWithoutANumberInEitherView() throws Exception {
    SampleFailure failure = new SampleFailure().at("A.java:1").writes(0, 2).writes(1, 1);
    String between = row("0", 2, 2, 2).replace("}", ",\"between\":true}");
    String json = withRows(failure, row("0", 1, 2, 1), between, row("0.1", 3, 3, 3));
    String script =
        """
        say(rows());
        press("ArrowUp"); say(text(".position .place"));
        click("label", "Every step"); say(rows()); say(text(".position .place"));
        """;

    assertThat(Chromium.run(folder, json, script))
        .containsExactly(
            "1-2  3", "after step 2 · main · A.java:1", "1 2  3", "after step 2 · main · A.java:1");
  }

  /** Main has steps 1, 3, 5 and 6, and the worker the others. Step 9 has no row. */
  private static String overlapping() throws IOException {
    SampleFailure failure =
        new SampleFailure()
            .at("A.java:1")
            .writes(0, 1)
            .reads(1, 1)
            .step(0, Step.BUFFER, 1, 0)
            .writes(1, 1)
            .step(0, Step.FLUSH, 1, 0)
            .writes(0, 1)
            .writes(1, 1)
            .reads(1, 3)
            .writes(1, 1);
    return withRows(failure, row("0.1", 2, 7, 4), row("0", 1, 6, 5), row("0.1", 8, 8, 8));
  }

  private static String row(String thread, int first, int last, int step) {
    return "{\"first\":%d,\"last\":%d,\"step\":%d,\"thread\":\"%s\",\"at\":\"A.java:1\",\"text\":\"call\"}"
        .formatted(first, last, step, thread);
  }

  private static String withRows(SampleFailure failure, String... rows) throws IOException {
    return failure
        .json()
        .replaceFirst(
            "\"rows\":\\[[^]]*]", Stream.of(rows).collect(joining(",", "\"rows\":[", "]")));
  }
}
