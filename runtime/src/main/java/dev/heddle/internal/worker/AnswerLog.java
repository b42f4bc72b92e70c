package dev.heddle.internal.worker;

import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the calls of Heddle under the current test or main method have come to. A worker that runs
 * the same code needs them to come to a later call, and may be started at any time.
 */
final class AnswerLog {
  private static final int MOST = 10_000;

  private static @Nullable TestId launcher;
  private static List<SoftReference<Message.Answer>> answers = new ArrayList<>();

  /** How much of the log one worker has. */
  static final class Cursor {
    private @Nullable Object log;
    private int sent;

    Cursor rewound() {
      sent = 0;
      return this;
    }
  }

  private AnswerLog() {}

  static synchronized void add(TestId call, List<Result> results, @Nullable Throwable thrown) {
    Launch launch = call.launch();
    if (launch != null) {
      turnTo(call);
      if (answers.size() < MOST) {
        answers.add(new SoftReference<>(new Message.Answer(launch.call(), results, thrown)));
      }
    }
  }

  static synchronized List<Message.Answer> since(Cursor cursor, TestId test) {
    turnTo(test);
    cursor.sent = cursor.log == answers ? cursor.sent : 0;
    cursor.log = answers;
    List<Message.Answer> news = new ArrayList<>();
    for (; cursor.sent < answers.size(); cursor.sent++) {
      Message.Answer answer = answers.get(cursor.sent).get();
      if (answer != null) {
        news.add(answer);
      }
    }
    return news;
  }

  private static void turnTo(TestId test) {
    if (!test.launcher().isNamedAs(launcher)) {
      launcher = test.launcher();
      answers = new ArrayList<>();
    }
  }
}
