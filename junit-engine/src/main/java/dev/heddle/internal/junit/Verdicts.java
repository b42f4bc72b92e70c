package dev.heddle.internal.junit;

import dev.heddle.internal.report.Finding;
import dev.heddle.internal.report.Reports;
import dev.heddle.internal.report.Result;
import java.io.PrintStream;
import org.opentest4j.TestAbortedException;

/** Turns what a search found into the outcome of a JUnit test. */
final class Verdicts {
  private Verdicts() {}

  /** Prints the verdict line and the warnings, then throws unless the test passes. */
  static void announce(String testName, Result result, PrintStream out) {
    Finding failure = result.failure();
    if (failure != null && failure.cause() instanceof TestAbortedException failedAssumption) {
      throw failedAssumption;
    }
    out.println(testName + ": " + Reports.verdictLine(result));
    String warnings = Reports.warnings(result);
    if (!warnings.isEmpty()) {
      out.println(warnings.stripTrailing());
    }
    if (failure != null) {
      throw new AssertionError(Reports.failure(failure), failure.cause());
    }
    if (!result.gaps().isEmpty() && result.settings().requireComplete()) {
      throw new AssertionError(
          "The search is INCOMPLETE, and requireComplete is set. "
              + String.join(" ", result.gaps()));
    }
  }
}
