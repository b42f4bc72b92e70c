package dev.heddle.internal.cli;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Explore a program's main method, with assertions enabled.",
    footer = "%nExample:%n  java -jar heddle-agent.jar run --memoryModel TSO -cp classes Dekker 2")
final class RunCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec command;
  @Mixin Fork fork = new Fork();

  @Parameters(index = "0", paramLabel = "CLASS", description = "The class that has main.")
  String mainClass = "";

  @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "The program's arguments.")
  List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, String> options = OptionFlags.given(Objects.requireNonNull(command));
    String models = options.getOrDefault(Option.MEMORY_MODEL.key(), Settings.Model.SC.name());
    // A mistake is refused here, before a JVM is started for it.
    Program.models(models);
    options.remove(Option.MEMORY_MODEL.key());
    SettingsText.apply(Settings.DEFAULTS, options);
    return fork.run(List.of("."), options, Forked.program(models, mainClass, arguments)).number;
  }
}
