package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What differs from run to run in a plain JVM is the same in every execution. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "ObjectToString"})
class RepeatabilityIT {
  @TestFactory
  Stream<DynamicTest> repeats() {
    Supplier<Object> constructor = Object::new;
    return Stream.of(
        same(
            "identity hash",
            () -> new Object().hashCode() + " " + new Box() + System.identityHashCode(new int[0])),
        same("string", () -> System.identityHashCode(String.valueOf(12345))),
        same("joined string", () -> System.identityHashCode("a" + new Box().plain)),
        same("constructor reference", () -> constructor.get().hashCode()),
        same(
            "reflective constructor", () -> Object.class.getConstructor().newInstance().hashCode()),
        same("clone", () -> new Box().clone().hashCode()),
        same(
            "lambda",
            () -> {
              Box box = new Box();
              Supplier<Box> lambda = () -> box;
              return lambda.hashCode();
            }),
        same(
            "proxy",
            () ->
                System.identityHashCode(
                    Proxy.newProxyInstance(
                        null, new Class<?>[] {Runnable.class}, (p, m, a) -> null))),
        same(
            "thread",
            () -> {
              Thread thread = new Thread(() -> {});
              return thread.getName() + thread.getId() + " " + thread.hashCode();
            }),
        same(
            "current thread",
            () -> Thread.currentThread().getId() + " " + Thread.currentThread().hashCode()),
        same("pool's names", () -> Executors.defaultThreadFactory().newThread(() -> {}).getName()),
        same(
            "random",
            () -> new Random().nextLong() + " " + Math.random() + new SplittableRandom().nextInt()),
        same("thread-local random", () -> ThreadLocalRandom.current().nextLong()),
        same("default generator", () -> java.util.random.RandomGenerator.getDefault().nextLong()),
        same(
            "shuffle",
            () -> {
              var list = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6));
              Collections.shuffle(list);
              return list;
            }),
        same("UUID", UUID::randomUUID),
        same("clock", () -> System.nanoTime() + " " + Instant.now()),
        same(
            "weak keys",
            () -> {
              var map = new WeakHashMap<Object, Integer>();
              map.put(new Object(), 1);
              System.gc();
              return map.size();
            }));
  }

  @Test
  void theNumberOfProcessorsIsAnOption() {
    assertThat(
            outcomes(
                options().withProcessors(7),
                () ->
                    Heddle.observe(
                        Runtime.getRuntime().availableProcessors()
                            + " "
                            + ForkJoinPool.commonPool().getParallelism())))
        .containsExactly("7 6");
  }

  @Test
  void aProgramThatDependsOnAFileIsOnlySampled(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("runs"), "");
    String reason =
        incomplete(
            options().withMaxExecutions(100),
            () -> {
              Box box = new Box();
              String runs = Files.readString(file);
              Files.writeString(file, runs + "x");
              for (int i = 0; i < runs.length() % 5; i++) {
                box.flag = true;
              }
              together(() -> box.ordered++, () -> box.ordered++, () -> box.ordered++);
            });
    assertThat(reason).contains("does not repeat", "step");
  }

  @Test
  void bothCarriersRunTheSameExecutions() {
    Scenario program =
        () -> {
          var queue = new ArrayBlockingQueue<Integer>(1);
          together(
              () -> queue.put(1),
              () -> queue.put(2),
              () -> Heddle.observe(queue.take() + " " + queue.take()));
        };
    Exploration preferred = verified(program);
    System.setProperty("dev.heddle.platformThreads", "true");
    try {
      assertThat(verified(program).outcomes()).isEqualTo(preferred.outcomes()).hasSize(2);
    } finally {
      System.clearProperty("dev.heddle.platformThreads");
    }
  }

  @Test
  void samplingFindsACheckerThatRunsBeforeFiftyWriters() {
    Scenario program =
        () -> {
          AtomicInteger written = new AtomicInteger();
          for (int i = 0; i < 50; i++) {
            start(written::incrementAndGet);
          }
          together(() -> check(written.get() > 0));
        };
    Exploration first = Heddle.explore(program);
    assertThat(first.verdict()).isEqualTo(Verdict.FAILED);
    assertThat(Heddle.explore(program).sampled()).isEqualTo(first.sampled());
  }

  private static DynamicTest same(String name, Callable<Object> source) {
    return dynamicTest(
        name,
        () ->
            assertThat(
                    outcomes(
                        () -> {
                          Box box = new Box();
                          together(() -> box.ordered = 1, () -> box.ordered = 2);
                          Heddle.observe(source.call());
                        }))
                .hasSize(1));
  }
}
