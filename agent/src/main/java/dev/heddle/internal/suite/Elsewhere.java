package dev.heddle.internal.suite;

import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.deputy.FreshJvm;
import dev.heddle.internal.explore.deputy.FreshVerdict;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.scheduler.step.Body;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has a fresh JVM decide a test that meets threads which were started before it. */
public final class Elsewhere {
  private Elsewhere() {}

  /**
   * If a fresh JVM wrote the schedule that is to be replayed, replays it there and announces that.
   */
  public static boolean replays(TestPlace place, TestOptions options, Body test, String subject)
      throws Throwable {
    FreshVerdict verdict = freshJvm(place, options, test, subject).replay();
    if (verdict != null) {
      announce(place, verdict, true);
    }
    return verdict != null;
  }

  /** Returns null unless these results need a fresh JVM, and that has decided the test. */
  public static @Nullable FreshVerdict explore(
      TestPlace place, TestOptions options, Body test, String subject, List<Result> results) {
    if (!FreshJvm.isNeeded(results)
        || place.followsOthers()
        || place.hidesArguments()
        || options.settings().replay() != null) {
      return null;
    }
    Log.debug("Exploring {} in a fresh JVM", place.name());
    return freshJvm(place, options, test, subject).explore();
  }

  /** Throws unless the test passes. */
  public static void announce(TestPlace place, FreshVerdict verdict, boolean withOutput)
      throws Throwable {
    if (withOutput) {
      verdict.showOutput();
    }
    Verdicts.announce(place, verdict.comparison());
  }

  private static FreshJvm freshJvm(
      TestPlace place, TestOptions options, Body test, String subject) {
    Request request = new Request(options.settings(), place.id(), test, false, Venue.HOME, subject);
    return new FreshJvm(request, options.models());
  }
}
