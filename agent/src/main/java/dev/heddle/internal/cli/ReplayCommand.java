package dev.heddle.internal.cli;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.report.ReplayAdvice;
import dev.heddle.internal.report.table.Text;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.file.ScheduleFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = {
      "Run the one execution that a schedule file records.",
      "This runs the program or test that the file names, from the class path that the file"
          + " names. Use show to read a file that you do not trust."
    })
final class ReplayCommand implements Callable<Integer> {
  @Mixin Fork fork = new Fork();

  @Parameters(paramLabel = "FILE", description = "A schedule file.")
  Path file = Path.of("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Schedule schedule = ScheduleFiles.read(file);
    TestId test = schedule.test();
    String name = test.className() + "#" + test.methodName();
    Launch launch = test.launch();
    if (test.kind() == TestId.Kind.CALL && launch == null) {
      throw new IllegalArgumentException(
          "This schedule comes from a call of Heddle in %s, and only that code has the scenario. Replay it there: %s"
              .formatted(name, ReplayAdvice.command(test, file.toAbsolutePath())));
    }
    if (launch != null) {
      name =
          "call %d of Heddle under %s#%s"
              .formatted(launch.call(), launch.className(), launch.methodName());
    }
    String arguments = test.arguments().isEmpty() ? "" : " with the arguments " + test.arguments();
    System.out.println(Text.escape("Replaying " + name + arguments));
    System.out.println(Text.escape("Class path: " + fork.classPathOr(schedule.classPath())));

    Map<String, String> options = SettingsText.systemProperties();
    SettingsText.apply(Settings.DEFAULTS, options);
    if (launch != null) {
      // The test around the call must run as an ordinary one.
      options.put(Option.TESTS.key(), "annotated");
      fork.assertions = launch.assertions();
      return fork.run(schedule.classPath(), options, Forked.call(launch.className(), file)).number;
    }
    options.put(Option.REPLAY.key(), file.toAbsolutePath().toString());
    // The file's own model replaces the one named here.
    List<String> job =
        test.kind() == TestId.Kind.MAIN
            ? Forked.program(Settings.Model.SC.name(), test.className(), test.arguments())
            : Forked.test(test.className(), test.declaredMethod());
    return fork.run(schedule.classPath(), options, job).number;
  }
}
