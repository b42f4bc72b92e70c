package dev.heddle.programs;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MergeMode;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Runs the searches that its arguments name: "alone:NAME" in this JVM, "shared:NAME" not. */
public final class Searches {
  private static final boolean SWITCHES_FAST = Runtime.version().feature() >= 21;

  private static volatile int last;

  private Searches() {}

  public static void main(String[] arguments) {
    for (String argument : arguments) {
      String[] words = argument.split(":", 2);
      Options options =
          Options.fromSystemProperties()
              .withStrategy(Strategy.SEARCH)
              .withTimeLimit(Duration.ofMinutes(7));
      Exploration result =
          explore(words[1], words[0].equals("alone") ? options.withCluster("") : options);
      System.out.println(result);
      System.out.println(argument + " = " + summary(words[1], result));
    }
  }

  private static Exploration explore(String name, Options options) {
    return switch (name) {
      case "short" -> Heddle.explore(options, writers(3, 3, 3));
      case "long" -> Heddle.explore(options, SWITCHES_FAST ? writers(5, 5, 4) : writers(5, 4, 4));
      case "huge" -> Heddle.explore(options, writers(5, 5, 5));
      case "merged" -> Heddle.explore(options.withMerge(MergeMode.ALWAYS), writers(5, 5, 5));
      case "model" -> Heddle.explore(options.withModelFile(Path.of("own.model")), writers(3, 3, 2));
      case "failing" -> Heddle.explore(options, Searches::failsInOneOrder);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** What does not depend on how the search was divided. */
  private static String summary(String name, Exploration result) {
    if (result.failure().isPresent()) {
      return result.verdict() + " " + result.failure().get().kind();
    }
    TreeMap<String, Long> outcomes = new TreeMap<>(result.outcomes());
    return name.equals("merged")
        ? result.verdict() + " " + outcomes.keySet()
        : result.verdict() + " " + result.executions() + " " + outcomes;
  }

  /** Every order of the writes is an execution of its own. */
  private static Scenario writers(int... writes) {
    return () -> {
      together(
          writes.length,
          id -> {
            for (int i = 0; i < writes[id]; i++) {
              last = id;
            }
          });
      Heddle.observe(last);
    };
  }

  private static void failsInOneOrder() throws InterruptedException {
    AtomicInteger turn = new AtomicInteger();
    int[] inTurn = new int[3];
    together(
        3,
        id -> {
          for (int i = 0; i < 3; i++) {
            inTurn[id] += turn.getAndIncrement() % 3 == 2 - id ? 1 : 0;
          }
        });
    if (inTurn[0] + inTurn[1] + inTurn[2] == 9) {
      throw new AssertionError("The threads took turns backwards.");
    }
  }

  private static void together(int count, IntConsumer body) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int id = i;
      threads.add(new Thread(() -> body.accept(id)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
