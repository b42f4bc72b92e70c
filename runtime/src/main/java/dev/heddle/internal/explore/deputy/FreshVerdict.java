package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.worker.Message;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a fresh JVM has found, as if this one had. */
public final class FreshVerdict {
  private static final String ALONE =
      "The test does not depend on what ran before it: it was explored alone in a fresh JVM, since here it meets threads that were started earlier (running it first tests that).";
  private static final String ONE_SET_UP =
      "The class's set-up starts threads, so each execution began with it, in one schedule (moving it to the set-up of each test tests that).";

  private final Message.Findings findings;
  private final Venue venue;

  FreshVerdict(Message.Findings findings, Venue venue) {
    this.findings = findings;
    this.venue = venue;
    if (findings.answer().thrown() instanceof RuntimeException refusal) {
      throw refusal;
    }
  }

  /**
   * Returns null unless the test is known to work there. One that never passes may lack what an
   * earlier test left behind, and one that never ends says nothing.
   */
  static @Nullable FreshVerdict ifSound(Message.Findings findings, Venue venue) {
    FreshVerdict verdict = new FreshVerdict(findings, venue);
    Finding failure = verdict.comparison().decisive().failure();
    if (findings.doubt().isEmpty() && (findings.passed() || failure != null)) {
      return verdict;
    } else if (failure != null) {
      failure.file().toFile().delete();
    }
    return null;
  }

  public Comparison comparison() {
    List<String> more = venue == Venue.FRESH_JVM ? List.of(ALONE) : List.of(ALONE, ONE_SET_UP);
    return new Comparison(
        findings.answer().results().stream().map(result -> result.assuming(more)).toList());
  }

  public boolean everPassed() {
    return findings.passed();
  }

  /** Prints what the deciding execution printed. */
  public void showOutput() {
    for (Message.Printout passage : findings.output()) {
      PrintStream stream = passage.error() ? System.err : System.out;
      stream.print(new String(passage.bytes(), StandardCharsets.UTF_8));
      stream.flush();
    }
  }
}
