package dev.heddle.internal.worker;

import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Ending;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the calls of Heddle under the current test or main method have come to. A worker that runs
 * the same code needs them to come to a later call, and may be started at any time.
 */
final class AnswerLog {
  private static final int MOST = 10_000;

  private static @Nullable TestId launcher;
  private static List<SoftReference<Entry>> answers = new ArrayList<>();

  /** How much of the log one worker has. */
  static final class Cursor {
    private @Nullable Object log;
    private int sent;

    Cursor rewound() {
      sent = 0;
      return this;
    }
  }

  /** An exception holds the classes on its stack, and so is not to keep their loaders alive. */
  private static final class Entry {
    private final int call;
    private final List<Result> results = new ArrayList<>();
    private final List<Supplier<@Nullable Throwable>> causes = new ArrayList<>();
    private final Supplier<@Nullable Throwable> thrown;

    Entry(int call, List<Result> results, @Nullable Throwable thrown) {
      this.call = call;
      this.thrown = weakly(thrown);
      for (Result result : results) {
        Finding failure = result.failure();
        this.results.add(result.causedBy(null));
        causes.add(weakly(failure == null ? null : failure.cause()));
      }
    }

    Message.Answer answer() {
      List<Result> whole = new ArrayList<>();
      for (int i = 0; i < results.size(); i++) {
        whole.add(results.get(i).causedBy(causes.get(i).get()));
      }
      return new Message.Answer(call, whole, thrown.get());
    }

    /** One that has been collected is replaced by its text. */
    private static Supplier<@Nullable Throwable> weakly(@Nullable Throwable exception) {
      WeakReference<@Nullable Throwable> original = new WeakReference<>(exception);
      String text = exception == null ? null : Ending.describe(exception);
      return () ->
          text == null
              ? null
              : Objects.requireNonNullElseGet(
                  original.get(), () -> new IllegalArgumentException(text));
    }
  }

  private AnswerLog() {}

  static synchronized void add(TestId call, List<Result> results, @Nullable Throwable thrown) {
    Launch launch = call.launch();
    if (launch != null) {
      turnTo(call);
      if (answers.size() < MOST) {
        answers.add(new SoftReference<>(new Entry(launch.call(), results, thrown)));
      }
    }
  }

  static synchronized List<Message.Answer> since(Cursor cursor, TestId test) {
    turnTo(test);
    cursor.sent = cursor.log == answers ? cursor.sent : 0;
    cursor.log = answers;
    List<Message.Answer> news = new ArrayList<>();
    for (; cursor.sent < answers.size(); cursor.sent++) {
      Entry entry = answers.get(cursor.sent).get();
      if (entry != null) {
        news.add(entry.answer());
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
