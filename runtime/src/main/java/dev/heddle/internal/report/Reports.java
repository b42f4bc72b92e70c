package dev.heddle.internal.report;

import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.report.table.Text;
import java.util.ArrayList;
import java.util.List;

/** The texts that people read. Lines are separated by {@code \n}, with none after the last. */
public final class Reports {

  private Reports() {}

  /** One line with the verdict, the model that it holds for, and the work that it took. */
  public static String verdictLine(Result result) {
    return VerdictLine.of(result);
  }

  /** The verdict line and, under it, one line with what a proof rested on, if anything. */
  public static String verdict(Result result) {
    return result.assumptions().isEmpty()
        ? verdictLine(result)
        : verdictLine(result) + "\nAssumed: " + Text.escape(String.join(" ", result.assumptions()));
  }

  /**
   * Why the search is no proof, its warnings, and the data races that it met; empty without any.
   */
  public static String warnings(Result result) {
    return warnings(List.of(result));
  }

  /** The warnings of one test's results under several models, each once. */
  public static String warnings(List<Result> results) {
    List<String> lines = new ArrayList<>();
    for (String gap : results.stream().flatMap(r -> r.gaps().stream()).distinct().toList()) {
      lines.add("Incomplete: " + Text.block(gap, "  "));
    }
    for (String warning :
        results.stream().flatMap(r -> r.warnings().stream()).distinct().toList()) {
      lines.add("Warning: " + Text.block(warning, "  "));
    }
    lines.addAll(RaceText.of(results));
    return String.join("\n", lines);
  }

  /** Both accesses, and the schedule if one was saved. */
  public static String race(Race race) {
    return RaceText.of(race);
  }

  /** What failed, the interleaving that led there, what to change, and how to replay it. */
  public static String failure(Finding finding) {
    return FailureText.of(finding, false);
  }

  /** As {@link #failure}, with no step hidden, folded or left out. */
  public static String failureInFull(Finding finding) {
    return FailureText.of(finding, true);
  }
}
