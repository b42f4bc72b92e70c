package dev.heddle.internal.suite;

import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.deputy.FreshJvm;
import dev.heddle.internal.explore.deputy.FreshVerdict;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.report.table.Text;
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
    if (!FreshJvm.isNeeded(results) || options.settings().replay() != null) {
      return null;
    } else if (place.followsOthers()) {
      return decline(place, "its class orders its tests, or has one instance for all");
    } else if (place.hidesArguments()) {
      return decline(
          place,
          "only the default name of a @ParameterizedTest shows that a worker has the same arguments");
    }
    Log.debug("Exploring {} in a fresh JVM", place.name());
    FreshJvm jvm = freshJvm(place, options, test, subject);
    FreshVerdict verdict = jvm.explore();
    return verdict != null ? verdict : decline(place, jvm.setback());
  }

  private static @Nullable FreshVerdict decline(TestPlace place, String why) {
    System.out.println(
        Text.escape(
            place.name()
                + " meets threads that were started before it. A fresh JVM is of no help, since "
                + why
                + "."));
    return null;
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
