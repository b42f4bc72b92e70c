package dev.heddle.internal.cli;

import dev.heddle.internal.cli.runner.JUnitRunners;
import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.explore.Interception;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.file.ScheduleFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Runs a main method or a test up to the call of Heddle that a file comes from, and replays that.
 */
final class CallReplay {
  private final Path file;
  private final Path verdict;
  private final TestId test;
  private final Launch launch;

  CallReplay(Path file, Path verdict) {
    this.file = file;
    this.verdict = verdict;
    this.test = ScheduleFiles.read(file).test();
    this.launch = Objects.requireNonNull(test.launch());
  }

  /** Returns only if the call is never made. */
  ExitCode run(Class<?> type) throws ReflectiveOperationException {
    Interception.install(this::intercept);
    List<Throwable> failures =
        launch.kind() == TestId.Kind.MAIN
            ? failuresOf(new MainMethod(type, test.arguments()))
            : JUnitRunners.run(type, JUnitReplay.methods(type, launch.methodName()));
    failures.forEach(Throwable::printStackTrace);
    throw new IllegalArgumentException(
        "Nothing was replayed: %s#%s ended before call %d of Heddle."
            .formatted(launch.className(), launch.methodName(), launch.call()));
  }

  private static List<Throwable> failuresOf(MainMethod main) {
    try {
      main.run();
      return List.of();
    } catch (Throwable thrown) {
      return List.of(thrown);
    }
  }

  private void intercept(Request request) {
    Launch reached = request.test().launch();
    if (reached != null
        && reached.call() == launch.call()
        && reached.className().equals(launch.className())
        && reached.methodName().equals(launch.methodName())) {
      Forked.finish(verdict, () -> replay(request));
    }
  }

  private ExitCode replay(Request call) {
    Settings settings =
        SettingsText.apply(Settings.DEFAULTS, Map.of(Option.REPLAY.key(), file.toString()));
    Request request = new Request(settings, call.test(), call.body(), false);
    return Program.conclude(test, new Comparison(List.of(Explorer.run(request))));
  }
}
