package dev.heddle.programs;

import static dev.heddle.programs.Programs.together;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.TimeoutMode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Searches that are saved, by this JVM or another. Earlier releases have written the checkpoints in
 * the resources by running {@link #main}, so these programs must keep their steps.
 */
final class SavedSearch {
  private static final Map<String, String> REGISTRY = new HashMap<>();

  /** Its initialiser changes an older object. */
  private static final class Plugin {
    static {
      REGISTRY.put("plugin", "there");
    }

    static void use() {}
  }

  private SavedSearch() {}

  /** Takes the program's name, the checkpoint and the number of executions. */
  public static void main(String[] arguments) {
    Exploration result = explore(arguments[0], Path.of(arguments[1]), Long.parseLong(arguments[2]));
    System.out.println(result.verdict() + " " + result.executions());
  }

  static Exploration explore(String name, Path checkpoint, long executions) {
    Options options =
        Options.defaults()
            .withCheckpoint(checkpoint)
            .withMaxExecutions(executions)
            .withReduce(name.equals("reduced"));
    if (name.startsWith("shared")) {
      options =
          options
              .withMemoryModel(name.equals("shared") ? MemoryModel.SC : MemoryModel.RC11)
              .withWorkers(Integer.getInteger("workers", 1));
    } else if (name.equals("variables")) {
      options = options.withTimeouts(TimeoutMode.ANYTIME).withSpuriousFailures(1);
    }
    return Heddle.explore(options, program(name));
  }

  private static Scenario program(String name) {
    return switch (name) {
      case "sleeping" -> SavedSearch::sleeping;
      case "variables" -> SavedSearch::variables;
      case "initialising" -> SavedSearch::initialising;
      default -> SavedSearch::tickets;
    };
  }

  private static void tickets() throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Scenario customer = () -> Heddle.observe(next.getAndIncrement() * 10 + next.getAndIncrement());
    together(customer, customer, customer);
  }

  private static void sleeping() throws InterruptedException {
    tickets();
    Thread.sleep(5);
  }

  /** Only the first execution meets the initialiser, and all the others see its effect. */
  private static void initialising() throws InterruptedException {
    if (Heddle.choose(2) == 0) {
      Plugin.use();
    } else if (!REGISTRY.isEmpty()) {
      tickets();
    }
  }

  /** Its steps are on variables of Heddle's own: the clock, and the allowance of failures. */
  private static void variables() throws InterruptedException {
    AtomicInteger owner = new AtomicInteger();
    Scenario claim =
        () -> {
          Thread.sleep(1);
          owner.weakCompareAndSetVolatile(0, 1);
        };
    together(claim, claim, claim);
  }
}
