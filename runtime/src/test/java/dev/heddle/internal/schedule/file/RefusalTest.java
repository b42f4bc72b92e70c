package dev.heddle.internal.schedule.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.heddle.internal.schedule.ScheduleException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  @TempDir Path folder;

  @Test
  void missingFile() {
    assertRefused(folder.resolve("gone.json"), "no such file");
  }

  @Test
  void directory() {
    assertRefused(folder, "is a directory");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                   | it is empty
          '  '                                 | it is empty
          <html/>                              | not valid JSON: line 1
          [1, 2]                               | not a Heddle schedule
          {"name": "left-pad"}                 | not a Heddle schedule
          {"format": 0}                        | there is no format 0
          {"format": 4, "steps": 7}            | format 4, which is newer
          {"steps": {"a": [7]}, "format": 4}   | format 4, which is newer
          {"format": 1}                        | the schedule lacks the key "test"
          """)
  void otherText(String text, String cause) throws IOException {
    assertRefused(fileOf(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1        | "format": "1"            | line 2: /format must be a whole number
          "jdk": 17,         | ''                       | lacks the key "jdk"
          "jdk": 17          | "jdk": 17, "jdk": 25     | Duplicate field
          "jdk": 17          | "jdk": 99999999999       | /jdk must be a whole number
          "method"           | "function"               | /test lacks the key "method"
          "jdk": 17          | "jdk": 17, "seed": 1     | /seed is not a key of a schedule
          "name": "cook"     | "name": "cook", "a": "b" | /threads/2 must have only the keys
          "0.10", "name"     | "0.2", "name"            | lists the thread 0.2 twice
          "TSO"              | null                     | /options/memoryModel must be a string
          "watched": [       | "watched": 1, "more": [  | /watched must be an array
          "steps": [         | "steps": [7,             | /steps/0 must be an object
          "object": 2        | "object": -2             | line 27: /steps/3/object must be a whole
          "within"           | "inside"                 | /steps/3/inside is not a key
          ', "action": "begin"' | ''                    | /steps/0 lacks the key "action"
          "idle"             | "read"                   | /steps/2 lacks the key "thread"
          """)
  void editedSchedule(String original, String edited, String cause) throws IOException {
    assertRefused(fileOf(Fixtures.formatOne().replace(original, edited)), cause);
  }

  @Test
  void truncatedAtAnyByte() throws IOException {
    byte[] whole = Fixtures.formatOne().strip().getBytes(UTF_8);
    for (int length = 1; length < whole.length; length++) {
      Path file = Files.write(folder.resolve(length + ".json"), Arrays.copyOf(whole, length));
      assertRefused(file, "it is truncated");
    }
  }

  @Test
  void twoSchedulesInOneFile() throws IOException {
    assertRefused(fileOf(Fixtures.formatOne().repeat(2)), "more text follows");
  }

  @Test
  void legacyCodePage() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), Fixtures.formatOne(), ISO_8859_1);
    assertRefused(file, "check the file's encoding");
  }

  @Test
  void nestedTooDeeply() throws IOException {
    assertRefused(fileOf("{\"steps\": " + "[".repeat(100_000)), "limit of 32 levels");
  }

  @Test
  void tooLarge() throws IOException {
    Path file = fileOf(Fixtures.formatOne());
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(ScheduleReader.MAX_BYTES + 1);
    }
    assertRefused(file, "limit of 1 GiB");
  }

  private Path fileOf(String text) throws IOException {
    return Files.writeString(folder.resolve("a.json"), text);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatExceptionOfType(ScheduleException.class)
        .isThrownBy(() -> ScheduleFiles.read(file))
        .withMessageContainingAll(file.toString(), cause);
  }
}
