package dev.heddle.internal.report.result;

import dev.heddle.internal.config.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an exploration found. It is a proof exactly if there is no failure and no gap.
 *
 * @param states how many a merging search has finished
 * @param gaps the reasons why some executions may not have been run, a sentence each
 * @param warnings what the reader should know, though it changes no verdict
 * @param assumptions what the proof rested on, a sentence each; dropped if this is no proof
 */
public record Result(
    Settings settings,
    long executions,
    long abandoned,
    long sampled,
    long states,
    Map<String, Long> outcomes,
    @Nullable Finding failure,
    List<Race> races,
    List<String> gaps,
    Duration elapsed,
    List<String> warnings,
    List<String> assumptions) {

  public Result {
    assumptions = failure == null && gaps.isEmpty() ? assumptions : List.of();
  }

  /** Whether every class of executions was run, and none failed. */
  public boolean isProof() {
    return failure == null && gaps.isEmpty();
  }

  public Result assuming(List<String> more) {
    List<String> all = new ArrayList<>(assumptions);
    all.addAll(more);
    return new Result(
        settings,
        executions,
        abandoned,
        sampled,
        states,
        outcomes,
        failure,
        races,
        gaps,
        elapsed,
        warnings,
        List.copyOf(all));
  }

  /** With another exception in its failure, if it has a failure. */
  public Result causedBy(@Nullable Throwable cause) {
    return failure == null
        ? this
        : new Result(
            settings,
            executions,
            abandoned,
            sampled,
            states,
            outcomes,
            new Finding(failure.schedule(), failure.file(), cause, failure.diagnosis()),
            races,
            gaps,
            elapsed,
            warnings,
            assumptions);
  }

  /** The name of a {@code Verdict}. */
  public String verdict() {
    return failure != null ? "FAILED" : isProof() ? "VERIFIED" : "INCOMPLETE";
  }
}
