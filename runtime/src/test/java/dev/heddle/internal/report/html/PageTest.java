package dev.heddle.internal.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @TempDir Path folder;

  @Test
  void theKeyboardStepsThroughBuffersAndArrows() throws Exception {
    String script =
        """
        say(text("#totals")); say(text(".position > *")); say(text(".buffers"));
        press("ArrowDown"); say(text(".current .number")); say(text(".buffers"));
        press("ArrowRight"); say(text(".current .number"));
        say(all(".arrow").length + " arrows, " + all(".arrow.current").length + " current");
        press("w"); say(text(".current .number"));
        press("End"); press("m"); say(text(".current .number"));
        say(all(".row").length); all("[type=checkbox]")[0].click(); say(all(".row").length);
        all("#tests button")[1].click(); say(text("#details p"));
        """;

    assertThat(
            open(
                script, new Entry("Disk.reads", null, "It blocks."), SampleEntries.failing("v", 2)))
        .containsExactly(
            "1 failed, 1 not explored, on JDK " + Runtime.version().feature(),
            "step 1 · main · Box.java:1 / buffer Box.x = v / v",
            "Store buffer of main\nstep 1: buffer Box.x = v",
            "3",
            "Store buffer of main\nempty",
            "4",
            "2 arrows, 1 current",
            "1",
            "1",
            "6",
            "8",
            "Not explored: It blocks.");
  }

  @Test
  void namesAndValuesStayText() throws Exception {
    String markup = "</script><!--<i id=made>&lt;/*DATA*/";
    String script =
        """
        say(all("#made").length);
        for (const part of ["h2", "td:first-child", ".fixes", ".gaps", ".remark", ".race b",
            ".card .note", ".head span:last-child"]) say(text(part));
        """;

    List<String> said = open(script, SampleEntries.failing(markup, 1));

    assertThat(said).hasSize(9).startsWith("0");
    assertThat(said.subList(1, 9)).containsOnly(markup);
  }

  @Test
  void tenThousandStepsNeedFewElements() throws Exception {
    String script =
        """
        all("[type=checkbox]")[0].click(); all(".lanes")[0].focus();
        press("End"); say(text(".current .number"));
        press("w"); say(text(".current .number")); say(text(".buffers"));
        say(all("main *").length < 500);
        """;

    assertThat(open(script, SampleEntries.failing("v", 2500)))
        .containsExactly(
            "10000", "9997", "Store buffer of main\nstep 9997: buffer Box.x = v", "true");
  }

  @Test
  void theRacesInsideALibraryShareOneLine() throws Exception {
    String races =
        """
        "races":[
          {"location":"Page.keys","first":"a","second":"b","library":"org.h2"},
          {"location":"Cache.size","first":"a","second":"b","library":"com.google"},
          {"location":"Page.count","first":"a","second":"b","library":"org.h2"},
        """;
    String json = ReportJson.of("", List.of(SampleEntries.failing("own", 1)));
    String script =
        """
        const visible = () => all(".race b").filter(node => node.checkVisibility())
            .map(node => node.textContent).join(" ");
        say(text(".library > summary")); say(visible());
        click(".library > summary", "org.h2"); say(visible());
        """;

    assertThat(Chromium.run(folder, json.replace("\"races\":[", races), script))
        .containsExactly(
            "2 data races inside org.h2 / 1 data race inside com.google",
            "own",
            "own Page.keys Page.count");
  }

  private List<String> open(String script, Entry... entries) throws Exception {
    ReportFiles files = ReportFiles.ofRun(Files.createTempDirectory(folder, "run"), "");
    files.add(List.of(entries));
    return Chromium.run(files.html(), script);
  }
}
