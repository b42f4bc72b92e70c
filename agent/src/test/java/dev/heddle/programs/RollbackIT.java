package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

@SuppressWarnings("NonAtomicVolatileUpdate")
class RollbackIT {
  private static final Map<String, Integer> REGISTRY = new HashMap<>();
  private static final List<String> PLUGINS = new ArrayList<>();
  private static final ReentrantLock LOCK = new ReentrantLock();

  private static final class Plugin {
    static {
      PLUGINS.add("plugin");
    }

    static void load() {}
  }

  private static final class Holder {
    static final Box BOX = new Box();
  }

  private static final class Broken {
    static final int VALUE = Integer.parseInt("x");
  }

  private static final class Waiting {
    static final Box VALUE =
        CompletableFuture.supplyAsync(Box::new, task -> new Thread(task).start()).join();
  }

  @Test
  void staticsAndOlderObjectsStartAfresh() {
    int[] array = new int[2];
    StringBuilder text = new StringBuilder("a");
    AtomicLong atomic = new AtomicLong();
    ByteBuffer direct = ByteBuffer.allocateDirect(8);
    assertThat(
            outcomes(
                () -> {
                  race();
                  for (int i = 0; i < 20; i++) {
                    REGISTRY.merge("key" + i, 1, Integer::sum);
                  }
                  Heddle.observe(
                      List.of(
                          ++Box.shared,
                          ++array[1],
                          text.append("b"),
                          atomic.incrementAndGet(),
                          REGISTRY.get("key0"),
                          direct.getInt(0)));
                  direct.putInt(7);
                }))
        .containsExactly("[1, 1, ab, 1, 1, 0]");
    assertThat(List.of(Box.shared, array[1], text.length(), REGISTRY.size(), direct.getInt(0)))
        .containsExactly(0, 0, 1, 0, 0);
  }

  @Test
  void aFailureLeavesNoLockHeld() {
    fails(
        EXCEPTION,
        () -> {
          LOCK.lock();
          Box.shared = 5;
          check(false);
        });
    assertThat(LOCK.isLocked()).isFalse();
    assertThat(Box.shared).isZero();
  }

  @Test
  void systemPropertiesAreRolledBack() {
    assertThat(
            outcomes(
                () -> {
                  race();
                  Heddle.observe(System.setProperty("programs.rolled.back", "set"));
                }))
        .containsExactly("null");
    assertThat(System.getProperty("programs.rolled.back")).isNull();
  }

  @Test
  void whatAnInitialiserDoesToOlderObjectsIsKept() {
    assertThat(
            outcomes(
                () -> {
                  race();
                  Plugin.load();
                  PLUGINS.add("late");
                  Heddle.observe(new TreeSet<>(PLUGINS));
                }))
        .containsExactly("[late, plugin]");
    assertThat(PLUGINS).containsExactly("plugin");
  }

  @Test
  void whatAnInitialiserMakesIsOld() {
    assertThat(
            verified(
                    () -> {
                      together(() -> Holder.BOX.plain++, () -> Holder.BOX.plain++);
                      Heddle.observe(Holder.BOX.plain);
                    })
                .outcomes())
        .isEqualTo(Map.of("1", 2L, "2", 2L));
  }

  @Test
  void anInitialiserThatThrowsIsAFailure() {
    Exploration result = Heddle.explore(() -> Heddle.observe(Broken.VALUE));
    assertThat(result.failure().flatMap(Failure::cause).orElseThrow())
        .hasRootCauseInstanceOf(NumberFormatException.class);
  }

  @Test
  void anInitialiserThatWaitsForAThreadIsNoFailure() {
    assertThat(
            Heddle.explore(
                    options().withTimeLimit(Duration.ofMillis(500)),
                    () -> Heddle.observe(Waiting.VALUE))
                .failure())
        .isEmpty();
  }

  @Test
  void anOlderThreadCanBeStartedInEveryExecution() {
    Box box = new Box();
    Thread thread = new Thread(() -> box.plain++);
    assertThat(
            outcomes(
                () -> {
                  thread.setDaemon(true);
                  thread.start();
                  box.plain++;
                  thread.join();
                  Heddle.observe(box.plain);
                }))
        .containsExactlyInAnyOrder("1", "2");
  }

  /** Makes the search run more than one execution. */
  private static void race() throws InterruptedException {
    Box box = new Box();
    together(() -> box.ordered++, () -> box.ordered++);
  }
}
