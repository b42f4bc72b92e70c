package dev.heddle.internal.worker;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a JVM and its worker tell each other. The worker says {@link Hello}, and is given a {@link
 * Brief}. It answers {@link Ready} or {@link Unfit}, and is then given one {@link Order} at a time
 * for each of its slots, until {@link Over} or the next brief.
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
public sealed interface Message {
  /** The worker has started. */
  record Hello() implements Message {}

  /**
   * Which test to go to, and what to do there.
   *
   * @param subject how the framework describes this invocation of it, or empty
   * @param properties the system properties
   * @param answers what earlier calls of Heddle under that test returned, unless they have been
   *     sent
   * @param plan for a share in a search; null if the worker is to explore the test by itself
   * @param models for such an exploration
   */
  record Brief(
      long id,
      TestId test,
      String subject,
      Venue venue,
      Settings settings,
      Map<String, String> properties,
      String threadName,
      List<Answer> answers,
      @Nullable Plan plan,
      List<Settings.Model> models)
      implements Message {}

  /** Lets a worker that is waiting in a call of Heddle go on. */
  record Answers(TestId test, List<Answer> answers) implements Message {}

  /** What one call of Heddle came to: its results, or else what it threw. */
  record Answer(int call, List<Result> results, @Nullable Throwable thrown) {}

  /**
   * All that makes executions the same in two JVMs.
   *
   * @param search the name of its class
   * @param threads their paths, by number
   * @param names whether old objects get names of their own
   * @param digest of the first execution
   */
  record Plan(
      String search,
      List<String> refinements,
      List<WarmUp> warmUps,
      List<String> threads,
      VirtualTime.Origin origin,
      boolean names,
      long digest,
      List<String> gaps) {
    public Plan withThreads(List<String> paths) {
      return new Plan(search, refinements, warmUps, paths, origin, names, digest, gaps);
    }
  }

  /** An execution after which a search started again, and the refinements that it began with. */
  record WarmUp(List<String> refinements, long[] actions) {}

  /**
   * The worker has come to the test. It may say so again with another number of slots.
   *
   * @param leastNanos the shortest order that is worth its cost
   */
  record Ready(long brief, int slots, long leastNanos) implements Message {}

  /** The worker cannot do what its brief asks; the reason goes after "since". */
  record Unfit(long brief, String reason) implements Message {}

  /**
   * A part to work on, for so long and at most so many executions.
   *
   * @param continues the order whose rest this part is, or 0
   * @param divides whether others need some of it
   */
  record Order(
      long brief,
      long id,
      long continues,
      Part part,
      List<String> threads,
      long nanos,
      long quota,
      boolean divides)
      implements Message {}

  /**
   * What an order came to.
   *
   * @param remains null if the search has to start again, as the witness shows
   * @param assumptions each sentence with its kind
   */
  record Report(
      long order,
      Counts counts,
      @Nullable Remains remains,
      List<String> threads,
      Map<String, String> assumptions,
      @Nullable Witness witness)
      implements Message {}

  /** Of one order. */
  record Counts(
      long executions, long abandoned, long sampled, long states, Map<String, Long> outcomes) {}

  /**
   * An execution that showed something new. The parent runs it too, and so has its own report.
   *
   * @param ending as the worker saw it
   * @param refinements those that the worker had afterwards
   * @param gaps those that it added
   * @param obstacle why the search cannot be shared after all, or empty
   */
  record Witness(
      long[] actions,
      Ending.Kind ending,
      List<String> refinements,
      List<String> gaps,
      String obstacle) {}

  /**
   * What a worker has found by itself.
   *
   * @param passed whether the test ran to its end in any execution
   * @param doubt why its failure may not count, or empty
   * @param hasSetUp whether the test's class has a set-up of its own
   */
  record Findings(
      long brief,
      Answer answer,
      boolean passed,
      String doubt,
      boolean hasSetUp,
      List<Printout> output)
      implements Message {}

  /** Some of what a test printed, to standard error or else standard output. */
  record Printout(boolean error, byte[] bytes) {}

  /** The search needs the worker no more. */
  record Over() implements Message {}
}
