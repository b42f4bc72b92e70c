package dev.heddle.internal.suite;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.schedule.file.ScheduleFiles;
import dev.heddle.internal.suite.run.ExplorationLock;
import dev.heddle.internal.suite.run.OncePrepared;
import dev.heddle.internal.suite.run.SuiteTest;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides for each test of a run whether it is explored, run normally, or both. */
public final class Suite {
  private static volatile boolean exploresUnannotated;

  private Suite() {}

  /** The agent's flag asks for this. An agent that attached itself keeps to annotated tests. */
  public static void exploreUnannotatedTests() {
    exploresUnannotated = true;
  }

  /** Runs the test, and throws what its framework should report. */
  public static void run(TestPlace place, Map<String, String> parameters, SuiteTest test)
      throws Throwable {
    if (WorkerDuty.takesOver(place, test)) {
      return;
    }
    Annotation annotation = place.annotation();
    TestOptions options =
        annotation != null || exploresUnannotated ? options(annotation, parameters) : null;
    if (options == null || !options.selects(place) || replaysAnother(place, options.settings())) {
      NormalRun.of(test::runPrepared);
      return;
    }
    if (options.settings().replay() != null) {
      ReplayWatch.reach();
    }
    Log.setLevel(options.settings().log());
    OncePrepared once = new OncePrepared(test);
    String obstacle = test.obstacle();
    Attempt.Rest rest =
        new Attempt.RunInstead(obstacle != null ? obstacle : "Tests beside it kept running.");
    boolean passed = false;
    if (obstacle == null && ExplorationLock.claim(options.annotated())) {
      try {
        Attempt attempt = new Attempt(place, options, once);
        rest = attempt.explore();
        passed = attempt.everPassed();
      } finally {
        ExplorationLock.release();
      }
    }
    if (rest instanceof Attempt.RunInstead instead) {
      NormalRun.instead(place, options.settings(), once::runOnceMore, passed, instead.reason());
    } else if (rest instanceof Attempt.RunForEffects) {
      NormalRun.again(place, once::runOnceMore, passed);
    }
  }

  /** Whether the options select the test. If not, its framework may as well run it untouched. */
  public static boolean selects(TestPlace place) {
    Annotation annotation = place.annotation();
    return (annotation != null || exploresUnannotated)
        && options(annotation, Map.of()).selects(place);
  }

  /** Whether a replay of another test makes this one pointless: it is meant to be explored. */
  public static boolean isSkipped(TestPlace place, Map<String, String> parameters) {
    Annotation annotation = place.annotation();
    return annotation != null
        && !place.isOrdered()
        && replaysAnother(place, options(null, parameters).settings());
  }

  private static TestOptions options(
      @Nullable Annotation annotation, Map<String, String> parameters) {
    Map<String, String> overrides = new HashMap<>(SettingsText.systemProperties());
    overrides.putAll(parameters);
    return TestOptions.of(annotation, overrides);
  }

  private static boolean replaysAnother(TestPlace place, Settings settings) {
    Path file = settings.replay();
    if (file == null) {
      return false;
    }
    ReplayWatch.request(file);
    return !ScheduleFiles.read(file).test().equals(place.id());
  }
}
