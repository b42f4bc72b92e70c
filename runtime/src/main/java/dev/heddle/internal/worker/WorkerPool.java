package dev.heddle.internal.worker;

import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The workers that no search is using. They stay warm for the next. */
public final class WorkerPool {
  private static final List<Link> IDLE = new ArrayList<>();

  private WorkerPool() {}

  /** A worker that was started with this command, or null. The last to be used comes first. */
  public static synchronized @Nullable Link takeWarm(List<String> command) {
    for (int i = IDLE.size() - 1; i >= 0; i--) {
      Link link = IDLE.get(i);
      while (link.poll() != null) {
        // It is about a search that is over.
      }
      if (link.isLost()) {
        IDLE.remove(i);
      } else if (link.command.equals(command)) {
        return IDLE.remove(i);
      }
    }
    return null;
  }

  public static Link take(List<String> command) throws IOException {
    Link warm = takeWarm(command);
    return warm != null ? warm : new Link(command);
  }

  /** Notes what a call of Heddle came to, and tells the workers that are waiting in it. */
  public static synchronized void answer(
      TestId call, List<Result> results, @Nullable Throwable thrown) {
    AnswerLog.add(call, results, thrown);
    for (int i = 0; i < IDLE.size() && call.launch() != null; i++) {
      IDLE.get(i).handOn(call);
    }
  }

  public static synchronized void giveBack(Link link) {
    if (!link.isLost()) {
      link.release();
      IDLE.add(link);
    }
  }
}
