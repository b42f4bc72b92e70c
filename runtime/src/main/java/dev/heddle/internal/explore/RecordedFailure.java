package dev.heddle.internal.explore;

import dev.heddle.internal.report.Finding;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.schedule.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises a schedule's failure: by its kind, and the exception's class or the race's place. */
final class RecordedFailure {
  private static final String RACE = "Data race on ";

  private final String kind;
  private final String message;

  RecordedFailure(Schedule schedule) {
    this.kind = schedule.failureKind();
    this.message = schedule.failureMessage();
  }

  /** Whether the execution that just ended is worth describing, to see if it {@link #is} this. */
  boolean mayBe(Ending ending, Execution execution) {
    if (kind.equals("DATA_RACE")) {
      return !ending.isFailure() && !ending.taughtSomething() && execution.races.size() > 0;
    }
    return ending.kind().name().equals(kind)
        && (ending.cause() == null
            || className(Texts.exception(ending.cause())).equals(className(message)));
  }

  boolean is(@Nullable Finding finding) {
    if (finding == null || !finding.schedule().failureKind().equals(kind)) {
      return false;
    }
    String found = finding.schedule().failureMessage();
    return switch (kind) {
      case "EXCEPTION" -> className(found).equals(className(message));
      case "DATA_RACE" -> locations(found).stream().anyMatch(locations(message)::contains);
      default -> true;
    };
  }

  private static String className(String exception) {
    return exception.split("[:\\s]", 2)[0];
  }

  private static List<String> locations(String races) {
    return races
        .lines()
        .filter(line -> line.startsWith(RACE))
        .map(line -> line.replaceAll("\\[\\d+]", "[]"))
        .toList();
  }
}
