package dev.heddle.internal.report;

import dev.heddle.internal.schedule.Schedule;
import java.util.ArrayList;
import java.util.List;

/** The texts that people read. Lines are separated by {@code \n}, with none after the last. */
public final class Reports {
  private static final int MAX_RACES = 10;

  private Reports() {}

  /** One line with the verdict, the model that it holds for, and the work that it took. */
  public static String verdictLine(Result result) {
    return VerdictLine.of(result);
  }

  /** Why the search is no proof, and the data races that it met; empty if there is neither. */
  public static String warnings(Result result) {
    List<String> lines = new ArrayList<>();
    for (String gap : result.gaps()) {
      lines.add("Incomplete: " + Text.block(gap, "  "));
    }
    List<Race> races = result.races();
    for (Race race : races.subList(0, Math.min(races.size(), MAX_RACES))) {
      lines.add(race(race));
    }
    if (races.size() > MAX_RACES) {
      lines.add("... and " + Text.count(races.size() - MAX_RACES, "more data race"));
    }
    return String.join("\n", lines);
  }

  /** Both accesses, and the schedule if one was saved. */
  public static String race(Race race) {
    return String.join(
            "\n  ",
            "Data race on " + Text.escape(race.location()) + ":",
            Text.block(race.first(), "  "),
            Text.block(race.second(), "  "))
        + (race.schedule() == null ? "" : "\n  Schedule: " + Text.escape(race.schedule().toString()));
  }

  /** What failed, the interleaving that led there, and how to replay it. */
  public static String failure(Finding finding) {
    Schedule schedule = finding.schedule();
    try {
      return String.join(
          "\n\n",
          schedule.failureKind() + ": " + Text.block(schedule.failureMessage(), "  "),
          Table.of(schedule),
          ReplayAdvice.of(schedule.test(), finding.file()));
    } catch (RuntimeException formatting) {
      // A fault of ours must not hide the user's failure.
      return "%s: %s\n\nThe steps could not be shown (%s).\nSchedule: %s"
          .formatted(schedule.failureKind(), schedule.failureMessage(), formatting, finding.file());
    }
  }
}
