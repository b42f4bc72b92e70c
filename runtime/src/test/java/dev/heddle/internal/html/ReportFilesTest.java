package dev.heddle.internal.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFilesTest {
  @TempDir Path folder;

  @Test
  void writingAgainReplacesThisJvmsTwoFiles() throws IOException {
    ReportFiles files = ReportFiles.ofThisJvm(folder);
    files.write(List.of(Entries.failing("first", 1)));
    files.write(List.of(Entries.failing("second", 1)));

    assertThat(folder.toFile().list())
        .hasSize(2)
        .allMatch(name -> name.contains("-" + ProcessHandle.current().pid() + "."));
    assertThat(Files.readString(files.json()))
        .contains("\"name\":\"second\"")
        .doesNotContain("\"name\":\"first\"");
    assertThat(Files.readString(files.html())).contains(Files.readString(files.json()));
  }

  @Test
  void halfASurrogatePairIsWritten() throws IOException {
    ReportFiles files = ReportFiles.ofThisJvm(folder);
    files.write(List.of(Entries.failing("a" + (char) 0xd800, 1)));

    assertThat(Files.readString(files.json())).contains("\"name\":\"a\\uD800\"");
  }

  @Test
  void aVeryLongExecutionKeepsItsEnd() throws IOException {
    String json = ReportJson.of(List.of(Entries.failing("v", FailureJson.MAX_STEPS / 4 + 1)));

    assertThat(json.contains("\"omittedSteps\":4,") && json.contains("\"steps\":[{\"step\":5,"))
        .isTrue();
  }
}
