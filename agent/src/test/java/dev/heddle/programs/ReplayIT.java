package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Scenario;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("NonAtomicVolatileUpdate")
class ReplayIT {
  /** Replays the file that it is given. */
  static final class Replayer {
    public static void main(String[] arguments) {
      System.out.println(
          Heddle.replay(Path.of(arguments[0]), new LostUpdate()::run).failure().orElseThrow());
    }
  }

  @Test
  void aNewJvmAttachesItselfAndReplays(@TempDir Path folder) throws Exception {
    Path schedule = fails(EXCEPTION, new LostUpdate()::run).schedule().toAbsolutePath();
    Path output = folder.resolve("output");
    String classPath = home(Heddle.class) + File.pathSeparator + home(ReplayIT.class);
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xverify:all",
                "-cp",
                classPath,
                Replayer.class.getName(),
                schedule.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(2, MINUTES)).isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    assertThat(Files.readString(output)).contains("lost an update", "LostUpdate.java:");
    assertThat(jvm.exitValue()).isZero();
  }

  @Test
  void changedCodeIsRefusedAtTheStepThatDiffers() {
    Path schedule =
        fails(
                EXCEPTION,
                () -> {
                  Box box = new Box();
                  together(() -> box.ordered++, () -> box.ordered++);
                  check(box.ordered == 2);
                })
            .schedule();
    assertThatThrownBy(
            () ->
                Heddle.replay(
                    schedule,
                    () -> {
                      Box box = new Box();
                      together(() -> box.flag = true, () -> box.flag = true);
                    }))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageMatching("(?si).*step \\d+.*ordered.*");
  }

  @Test
  void aFileOfFormatOneStillReplays(@TempDir Path folder) throws Exception {
    String old =
        Files.readString(fails(EXCEPTION, new LostUpdate()::run).schedule())
            .replace("\"format\": 2", "\"format\": 1")
            .replaceAll("\"launch\": .*", "")
            .replaceAll(", \"(call|calledAt|result|timeout|mark)\": .*}", "}");
    Path file = Files.writeString(folder.resolve("old.json"), old);

    assertThat(Heddle.replay(file, new LostUpdate()::run).failure().orElseThrow().message())
        .contains("lost an update")
        .endsWith("scenario);");
  }

  @Test
  void aFirstRunThatFillsACacheOutsideTheHeapIsRunToItsEnd(@TempDir Path folder) throws Exception {
    File cache = folder.resolve("cache").toFile();
    Scenario program =
        () -> {
          if (!cache.exists()) {
            new Box().flag = true;
            check(cache.createNewFile());
          }
          new LostUpdate().run();
        };
    check(cache.createNewFile());
    Path schedule = fails(EXCEPTION, program).schedule();
    check(cache.delete());

    assertThat(Heddle.replay(schedule, program).failure().orElseThrow().message())
        .contains("lost an update");
  }

  @Test
  void aDamagedFileIsRefusedByName(@TempDir Path folder) throws Exception {
    String text = Files.readString(fails(EXCEPTION, () -> check(Heddle.choose(3) < 2)).schedule());
    Path truncated =
        Files.writeString(folder.resolve("truncated.json"), text.substring(0, text.length() / 2));
    assertThatThrownBy(() -> Heddle.replay(truncated, () -> {}))
        .hasMessageContaining("truncated.json");
    assertThatThrownBy(() -> Heddle.replay(folder.resolve("missing.json"), () -> {}))
        .hasMessageContaining("missing.json");
  }

  @Test
  void aWeakMemoryFailureReplaysWithItsFlushes() {
    Scenario program =
        () -> {
          Box one = new Box();
          Box other = new Box();
          together(
              () -> {
                one.plain = 1;
                one.wide = other.plain;
              },
              () -> {
                other.plain = 1;
                other.wide = one.plain;
              });
          check(one.wide + other.wide > 0);
        };
    verified(program);
    assertThat(fails(EXCEPTION, options().withMemoryModel(MemoryModel.TSO), program).message())
        .contains("flush", "ReplayIT.java:");
  }

  private static Path home(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
