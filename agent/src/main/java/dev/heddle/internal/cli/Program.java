package dev.heddle.internal.cli;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.report.Reports;
import dev.heddle.internal.report.html.RunReport;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Explores a program, and prints what came of it. */
public record Program(Class<?> type, List<String> arguments) {

  static List<Settings.Model> models(String text) {
    return Arrays.stream(text.split("[,+]", -1))
        .map(name -> SettingsText.apply(Settings.DEFAULTS, Map.of(Option.MEMORY_MODEL.key(), name)))
        .map(Settings::memoryModel)
        .toList();
  }

  ExitCode explore(String models) {
    Settings settings = SettingsText.fromSystemProperties(Settings.DEFAULTS);
    TestId test = new TestId(type.getName(), "main", TestId.Kind.MAIN, arguments);
    Request request =
        new Request(settings, test, new MainMethod(type, arguments), false, Venue.HOME);
    return conclude(test, Comparison.run(request, models(models)));
  }

  static ExitCode conclude(TestId test, Comparison comparison) {
    RunReport.add(test.className() + "." + test.methodName(), comparison);
    print(comparison);
    Result result = comparison.decisive();
    return result.settings().requireComplete() && !result.isProof()
        ? ExitCode.FAILED
        : ExitCode.valueOf(result.verdict());
  }

  /** A failure comes last, so that the output ends with the command that replays it. */
  private static void print(Comparison comparison) {
    System.out.println(comparison.table());
    Reports.warnings(comparison.results()).lines().forEach(System.out::println);
    RunReport.write().ifPresent(html -> System.out.println("Report: " + html));
    Finding failure = comparison.decisive().failure();
    if (failure != null) {
      System.out.println();
      System.out.println(Reports.failure(failure));
    }
  }
}
