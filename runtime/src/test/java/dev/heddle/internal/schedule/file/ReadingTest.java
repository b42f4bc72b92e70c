package dev.heddle.internal.schedule.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.internal.schedule.Schedule;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  @TempDir Path folder;

  @Test
  void formatOneOpensWhole() throws IOException {
    Schedule schedule = read(Fixtures.formatOne());

    assertThat(schedule).isEqualTo(Fixtures.schedule());
    assertThat(schedule.threads().keySet()).containsExactly("0", "0.2", "0.10");
  }

  @Test
  void formatThreeOpensWhole() throws IOException {
    assertThat(read(Fixtures.formatThree())).isEqualTo(Fixtures.named());
  }

  @Test
  void formatTwoOpensWhole() throws IOException {
    assertThat(read(Fixtures.formatTwo())).isEqualTo(Fixtures.captioned());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void takesUnicodeWithOrWithoutAByteOrderMark(Charset charset) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      Path file = Files.writeString(folder.resolve("a.json"), mark + Fixtures.formatOne(), charset);

      assertThat(ScheduleFiles.read(file)).isEqualTo(Fixtures.schedule());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "", "\n\n\t"})
  void takesAnyLayout(String lineEnd) throws IOException {
    assertThat(read(Fixtures.formatOne().replace("\n", lineEnd))).isEqualTo(Fixtures.schedule());
  }

  @Test
  void takesKeysInAnyOrder() throws IOException {
    String reordered =
        Fixtures.formatOne()
            .replace("\"format\": 1,", "")
            .replace("\n}", ", \"format\": 1}")
            .replace(
                "\"thread\": \"0\", \"action\": \"begin\"",
                "\"action\": \"begin\", \"thread\": \"0\"");

    assertThat(read(reordered)).isEqualTo(Fixtures.schedule());
  }

  @Test
  void takesSpacesAndAccentsInThePath() throws IOException {
    String name = "mes échecs";
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(name));

    Path file = ScheduleFiles.write(Fixtures.schedule(), folder.resolve(name));

    assertThat(file).startsWith(folder.resolve(name));
    assertThat(ScheduleFiles.read(file)).isEqualTo(Fixtures.schedule());
  }

  private Schedule read(String text) throws IOException {
    return ScheduleFiles.read(Files.writeString(folder.resolve("a.json"), text));
  }
}
