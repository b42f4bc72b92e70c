package dev.heddle.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workers as the command line starts them. */
class WorkerProcessesIT {
  private static final String SOURCE =
      """
      public class Busy {
        static volatile int shared;

        public static void main(String[] args) throws Exception {
          Runnable body = () -> {
            for (int i = Integer.getInteger("turns"); i > 0; i--) shared = i;
          };
          Thread[] threads = {new Thread(body), new Thread(body), new Thread(body)};
          for (Thread thread : threads) thread.start();
          for (Thread thread : threads) thread.join();
          System.out.println("The program has run.");
        }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void compile() throws IOException {
    Path source = Files.writeString(folder.resolve("Busy.java"), SOURCE);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
  }

  @Test
  void theyGetTheProgramsOptionsAndPrintNothing() throws Exception {
    Command run =
        Command.heddle(
            folder,
            "run",
            "--workers=3",
            "--merge=NEVER",
            "--memoryModel=SC,RA",
            "-J-Dturns=3",
            "Busy");
    assertThat(run.endedAs(ExitCode.VERIFIED).output())
        .contains("VERIFIED under SC: 1,680 executions", "VERIFIED under RA: 1,680 executions")
        .doesNotContain("Warning");
    assertThat(run.output().lines().filter(line -> line.contains("The program has run.")))
        .hasSize(2);
  }

  @Test
  void theyEndWithAParentThatIsKilled() throws Exception {
    Process parent =
        new ProcessBuilder(
                Command.JAVA,
                "-jar",
                Command.JAR,
                "run",
                "--workers=2",
                "--merge=NEVER",
                "--timeLimit=3m",
                "-J-Dturns=9",
                "Busy")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<ProcessHandle> family = List.of();
    try {
      while (parent.isAlive() && family.size() < 2) {
        Thread.sleep(100);
        family = parent.descendants().toList();
      }
      ProcessHandle explorer = parent.children().findFirst().orElseThrow();
      ProcessHandle worker = explorer.children().findFirst().orElseThrow();
      explorer.destroyForcibly();
      for (int i = 0; i < 600 && worker.info().command().isPresent(); i++) {
        Thread.sleep(100);
      }
      // A process that nobody has reaped counts as alive, but has no command.
      assertThat(worker.info().command()).isEmpty();
    } finally {
      family.forEach(ProcessHandle::destroyForcibly);
      parent.destroyForcibly();
    }
  }
}
