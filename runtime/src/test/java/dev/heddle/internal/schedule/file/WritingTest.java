package dev.heddle.internal.schedule.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WritingTest {
  private static final TestId TEST = new TestId("com.acme.BankTest$Transfers", "keepsTheTotal");

  @TempDir Path root;

  @Test
  void writesFormatThree() {
    assertThat(ScheduleFiles.write(Fixtures.named(), root))
        .usingCharset(UTF_8)
        .hasContent(Fixtures.formatThree());
  }

  @Test
  void writesTheKeysOfFormatTwoAsBefore() {
    assertThat(ScheduleFiles.write(Fixtures.captioned(), root))
        .usingCharset(UTF_8)
        .hasContent(Fixtures.formatTwo().replace("\"format\": 2", "\"format\": 3"));
  }

  @Test
  void namesTheFileAfterTheTest() {
    Path file = write(TEST, Fixtures.STEPS);

    assertThat(file).hasParent(root.resolve("com.acme.BankTest$Transfers"));
    assertThat(file.getFileName().toString()).matches("keepsTheTotal-[0-9a-f]{8}\\.json");
  }

  @Test
  void keepsOneFileForEachDifferentFailure() {
    Path first = write(TEST, Fixtures.STEPS);
    Path second = write(TEST, List.of());

    assertThat(write(TEST, Fixtures.STEPS)).isEqualTo(first);
    assertThat(first.getParent().toFile().listFiles())
        .containsExactlyInAnyOrder(first.toFile(), second.toFile());
  }

  @Test
  void leavesOtherContentOfTheSameNameAlone() throws IOException {
    Path edited = Files.writeString(write(TEST, Fixtures.STEPS), "edited");

    assertThat(ScheduleFiles.read(write(TEST, Fixtures.STEPS)).steps()).isEqualTo(Fixtures.STEPS);
    assertThat(edited).hasContent("edited");
  }

  static List<String> awkwardNames() {
    return List.of("", "..", "../up", "<init>", "a: b?", "名".repeat(300));
  }

  @ParameterizedTest
  @MethodSource("awkwardNames")
  void staysUnderTheRootWhateverTheName(String name) {
    TestId test = new TestId(name, name);
    Path file = write(test, Fixtures.STEPS);

    assertThat(file.normalize().getParent()).hasParent(root);
    assertThat(ScheduleFiles.read(file).test()).isEqualTo(test);
  }

  @Test
  void fallsBackToATemporaryFolder() throws IOException {
    Path notAFolder = Files.createFile(root.resolve("target"));
    Path file = ScheduleFiles.write(Fixtures.schedule(), notAFolder.resolve("heddle"));

    assertThat(ScheduleFiles.read(file)).isEqualTo(Fixtures.schedule());
    for (Path made : List.of(file, file.getParent(), file.getParent().getParent())) {
      Files.delete(made);
    }
  }

  @Test
  void keepsAnyCharacterOfAValue() {
    String value = "\0\n\\\" 😀 half of one: " + (char) 0xd83d;
    List<Step> steps =
        List.of(new Step("0", "read", "Box.text", 1, value, 0, "", "", 0, false, Caption.NONE));

    assertThat(ScheduleFiles.read(write(TEST, steps)).steps()).isEqualTo(steps);
  }

  @Test
  void twoMillionStepsComeBack() {
    Step step = Fixtures.STEPS.get(3);
    Path file = write(TEST, Collections.nCopies(2_000_000, step));

    assertThat(ScheduleFiles.read(file).steps()).hasSize(2_000_000).last().isEqualTo(step);
  }

  private Path write(TestId test, List<Step> steps) {
    return ScheduleFiles.write(Fixtures.schedule(test, steps), root);
  }
}
