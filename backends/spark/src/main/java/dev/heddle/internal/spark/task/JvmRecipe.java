package dev.heddle.internal.spark.task;

import dev.heddle.internal.worker.WorkerCommand;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How to start a worker JVM.
 *
 * @param javaVersion that of the exploring JVM
 * @param archive the name of the shipped archive that the paths lie in; empty if they are absolute
 */
public record JvmRecipe(
    String javaVersion, String agent, List<String> options, List<String> classPath, String archive)
    implements Serializable {

  private static final Pattern AGENT = Pattern.compile("(-javaagent:)([^=]+)(.*)");
  private static final Pattern PATHS =
      Pattern.compile(
          "(--module-path=|--upgrade-module-path=|--patch-module=[^=]+=|-Xbootclasspath/a:)(.+)()");

  /** With each path replaced, also those in options. */
  public JvmRecipe moved(UnaryOperator<String> move, String newArchive) {
    return new JvmRecipe(
        javaVersion,
        move.apply(agent),
        options.stream().map(option -> movedOption(option, move)).toList(),
        classPath.stream().map(move).toList(),
        newArchive);
  }

  List<String> command() throws IOException {
    List<String> command = new ArrayList<>(List.of(WorkerCommand.java(), "-javaagent:" + agent));
    command.addAll(options);
    command.addAll(WorkerCommand.classPath(classPath));
    command.add(WorkerCommand.MAIN_CLASS);
    return command;
  }

  private static String movedOption(String option, UnaryOperator<String> move) {
    Matcher parts = (option.startsWith("-javaagent:") ? AGENT : PATHS).matcher(option);
    if (!parts.matches()) {
      return option;
    }
    return Stream.of(parts.group(2).split(File.pathSeparator))
        .map(move)
        .collect(Collectors.joining(File.pathSeparator, parts.group(1), parts.group(3)));
  }
}
