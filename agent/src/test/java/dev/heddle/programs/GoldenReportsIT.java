package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MergeMode;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Pins the reports of real runs. After a deliberate change, run with -Dgolden.update and read the
 * diff.
 */
class GoldenReportsIT {
  private static final Path GOLDEN = Path.of("src/test/resources/dev/heddle/programs/reports");

  /** When a search is sampled or merged would otherwise depend on the machine's speed. */
  private static final Options SEARCH =
      options().withStrategy(Strategy.SEARCH).withMerge(MergeMode.ALWAYS);

  @Test
  void anExecutor() throws IOException {
    assertGolden("executor", () -> new Shop().issueTwoTickets());
  }

  @Test
  void coroutines() throws IOException {
    assertGolden("coroutines", KotlinPrograms::countUnderAMutex);
  }

  @Test
  void locksAlone() throws IOException {
    assertGolden("locks", () -> new Shop().withdrawTwice());
  }

  private static void assertGolden(String name, Scenario program) throws IOException {
    Failure failure = fails(EXCEPTION, SEARCH, program);
    Path golden = GOLDEN.resolve(name + ".txt");
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(golden, upToThePath(failure));
    }
    assertThat(golden).usingCharset(UTF_8).hasContent(upToThePath(failure));
    assertThat(upToThePath(Heddle.replay(failure.schedule(), program).failure().orElseThrow()))
        .isEqualTo(upToThePath(failure));
  }

  private static String upToThePath(Failure failure) {
    return failure.message().substring(0, failure.message().indexOf("\nSchedule: "));
  }
}
