package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.TimeoutMode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;

/** Failures whose schedules releases have written into the resources, by running {@link #main}. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "ImmutableEnumChecker"})
enum ReleasedFailure {
  PRINTING(Failure.Kind.EXCEPTION, Options.defaults(), ReleasedFailure::printing),
  POLLING(Failure.Kind.EXCEPTION, Options.defaults(), ReleasedFailure::polling),
  INTERRUPTING(Failure.Kind.DEADLOCK, Options.defaults(), ReleasedFailure::interrupting),
  TIMING(
      Failure.Kind.EXCEPTION,
      Options.defaults().withTimeouts(TimeoutMode.ANYTIME),
      ReleasedFailure::timing),
  RACING(
      Failure.Kind.DATA_RACE, Options.defaults().withRaces(RaceMode.FAIL), ReleasedFailure::racing);

  final Failure.Kind kind;
  final Scenario program;
  private final Options options;

  ReleasedFailure(Failure.Kind kind, Options options, Scenario program) {
    this.kind = kind;
    this.options = options;
    this.program = program;
  }

  /** Takes the folder and the number of the format. */
  public static void main(String[] arguments) throws IOException {
    for (ReleasedFailure each : values()) {
      Path schedule = Heddle.explore(each.options, each.program).failure().orElseThrow().schedule();
      Files.copy(schedule, Path.of(arguments[0], each + "-" + arguments[1] + ".json"));
    }
  }

  private static void printing() throws InterruptedException {
    Box box = new Box();
    PrintStream log = new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8);
    Scenario increment =
        () -> {
          int seen = box.ordered;
          log.print('.');
          box.ordered = seen + 1;
        };
    together(increment, increment);
    check(box.ordered == 2);
  }

  private static void polling() throws InterruptedException {
    Box box = new Box();
    together(
        () -> {
          while (!box.flag) {
            Thread.sleep(10);
          }
          box.ordered++;
        },
        () -> {
          Thread.sleep(30);
          box.flag = true;
          box.ordered++;
        });
    check(box.ordered == 2);
  }

  private static void interrupting() throws InterruptedException {
    Thread worker =
        start(
            () -> {
              Thread.interrupted();
              try {
                new CountDownLatch(1).await();
              } catch (InterruptedException expected) {
                // This is how it is stopped.
              }
            });
    worker.interrupt();
    worker.join();
  }

  private static void timing() throws InterruptedException {
    Box box = new Box();
    long start = System.nanoTime();
    Thread worker = start(() -> box.flag = true);
    worker.join(5);
    check(box.flag || System.nanoTime() == start);
  }

  private static void racing() throws InterruptedException {
    Box box = new Box();
    Exception shared = new Exception();
    Scenario writer =
        () -> {
          box.plain = 1;
          shared.addSuppressed(new Exception());
        };
    together(writer, writer);
  }
}
