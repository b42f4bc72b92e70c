package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Whatever a program does, the exploration ends and the JVM carries on. */
@SuppressWarnings({"ModifiedButNotUsed", "NonAtomicVolatileUpdate"})
class HarmlessIT {
  @AfterEach
  void theNextExplorationIsNormal() {
    assertThat(
            verified(
                    () -> {
                      Box box = new Box();
                      together(() -> box.plain++, () -> box.plain++);
                    })
                .executions())
        .isEqualTo(4);
  }

  @Test
  void codeThatSwallowsEverythingIsTornDown() {
    fails(
        EXCEPTION,
        () -> {
          start(
              () -> {
                while (true) {
                  try {
                    new Semaphore(0).acquire();
                  } catch (Throwable swallowed) {
                    Box.shared++;
                  }
                }
              });
          Thread.sleep(1);
          check(false);
        });
    assertThat(Box.shared).isZero();
  }

  @Test
  void aCleanExitEndsOnlyTheExecution() {
    assertThat(
            outcomes(
                () -> {
                  Box box = new Box();
                  together(
                      () -> {
                        box.flag = true;
                        System.exit(0);
                      },
                      () -> Heddle.observe(box.flag));
                  check(false);
                }))
        .containsExactlyInAnyOrder("true", "false");
  }

  @Test
  void anyOtherExitIsAFailure() {
    assertThat(fails(EXCEPTION, () -> Runtime.getRuntime().halt(3)).message())
        .contains("System.exit(3)");
  }

  @Test
  void aShutdownHookIsNotLeftBehind() {
    Thread hook = new Thread(() -> {});
    verified(() -> Runtime.getRuntime().addShutdownHook(hook));
    assertThat(Runtime.getRuntime().removeShutdownHook(hook)).isFalse();
  }

  @Test
  void anEndlessLoopMeetsALimit() {
    assertThat(
            incomplete(
                () -> {
                  Box box = new Box();
                  while (true) {
                    box.ordered++;
                  }
                }))
        .contains("limit");
  }

  @Test
  void endlessAllocationMeetsALimit() {
    assertThat(
            incomplete(
                () -> {
                  List<long[]> kept = new ArrayList<>();
                  while (true) {
                    kept.add(new long[10_000]);
                  }
                }))
        .contains("limit");
  }

  @Test
  void endlessThreadCreationMeetsALimit() {
    assertThat(
            incomplete(
                () -> {
                  while (true) {
                    start(LockSupport::park);
                  }
                }))
        .contains("limit");
  }

  @Test
  void endlessRecursionIsTheProgramsOwnError() {
    assertThat(Heddle.explore(() -> descend(new Box())).failure().flatMap(Failure::cause))
        .containsInstanceOf(StackOverflowError.class);
  }

  @Test
  void aThreadStuckInRealInputIsReportedWithItsStack() throws Exception {
    Pipe pipe = Pipe.open();
    try (var source = pipe.source();
        var sink = pipe.sink()) {
      assertThat(
              incomplete(
                  options().withTimeLimit(Duration.ofMillis(500)),
                  () -> source.read(ByteBuffer.allocate(1))))
          .contains("stuck", "HarmlessIT.java:");
      assertThat(sink.isOpen()).isTrue();
    }
  }

  @Test
  void noThreadIsMadePerExecutionOrLeftBehind() {
    var threads = ManagementFactory.getThreadMXBean();
    long started = threads.getTotalStartedThreadCount();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Exploration result =
        verified(
            () -> {
              Box box = new Box();
              Scenario add = () -> box.ordered++;
              start(LockSupport::park);
              together(add, add, add);
            });
    assertThat(threads.getTotalStartedThreadCount() - started).isLessThan(result.executions());
    // The timer that takes idle hooks out comes and goes.
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !thread.getName().equals("heddle-idle"))
        .isSubsetOf(before);
  }

  @Test
  void aClassLoaderCanBeCollectedAfterwards() throws Exception {
    WeakReference<ClassLoader> loader = exploreInOwnLoader();
    for (int i = 0; i < 5 && !loader.refersTo(null); i++) {
      System.gc();
    }
    assertThat(loader.get()).isNull();
  }

  private static WeakReference<ClassLoader> exploreInOwnLoader() throws Exception {
    URL classes = Box.class.getProtectionDomain().getCodeSource().getLocation();
    try (var loader =
        new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
      var program =
          (Runnable) loader.loadClass(LostUpdate.class.getName()).getConstructor().newInstance();
      fails(EXCEPTION, program::run);
      return new WeakReference<>(loader);
    }
  }

  private static int descend(Box box) {
    return box.plain++ < 0 ? 0 : descend(box) + 1;
  }
}
