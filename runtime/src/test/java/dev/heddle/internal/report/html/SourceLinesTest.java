package dev.heddle.internal.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.report.source.SampleProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceLinesTest {
  @TempDir Path folder;

  @Test
  void theCitedLinesAreShownAsTextAndTheRestStaysOut() throws Exception {
    String source =
        """
        class Box { // far away
          int x;
          // </script><i id=made>
          void one() {
          \tx = 1;
          }
          void two() { x = 2; } // %s
        }
        """
            .formatted(Character.toString(0x202E) + "long ".repeat(100_000));
    Path classes = new SampleProject(folder).compile("Box.java", source, "classes");
    String json =
        new SampleFailure()
            .compiledTo(classes)
            .at("Box.java:5")
            .writes(0, 1)
            .at("Box.java:7")
            .writes(1, 1)
            .at("Gone.java:1")
            .writes(1, 1)
            .decidedBy(1, 2)
            .json();
    String script =
        """
        say(all(".position .code div").map(line => line.dataset.line).join(" "));
        say(text(".position .code div:first-child")); say(all("#made").length);
        say(text(".position .cited")); say(text(".other .cited").trim().slice(0, 35));
        press("End"); say(all(".code").length);
        """;

    assertThat(Chromium.run(folder, json, script))
        .containsExactly(
            "3 4 5 6 7",
            "// </script><i id=made>",
            "0",
            "    x = 1;",
            "void two() { x = 2; } // \\u202elong",
            "0");
    assertThat(json).doesNotContain("far away").hasSizeLessThan(10_000);
  }
}
