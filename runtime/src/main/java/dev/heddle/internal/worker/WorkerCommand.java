package dev.heddle.internal.worker;

import dev.heddle.internal.config.JvmArguments;
import dev.heddle.internal.schedule.ClassPath;
import dev.heddle.internal.schedule.TestId;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;

/** The command that starts a worker, with the class path and the options of this JVM. */
public final class WorkerCommand {
  public static final String MAIN_CLASS = "dev.heddle.internal.cli.WorkerMain";

  /** Two JVMs cannot share a port or a log file, and a worker has a main class of its own. */
  private static final List<String> DROPPED =
      List.of(
          "-agentlib:jdwp",
          "-Xrunjdwp",
          "-Xdebug",
          "-Dcom.sun.management.",
          "-Xlog",
          "-verbose",
          "-XX:StartFlightRecording",
          "-XX:ArchiveClassesAtExit",
          "-XX:Flags=",
          "-Djdk.module.main",
          "-Dsun.java.",
          "-Djava.class.path=");

  /** Windows takes no longer command. */
  private static final int LONGEST_CLASS_PATH = 24_000;

  private static final Map<String, String> ARGUMENT_FILES = new HashMap<>();

  private WorkerCommand() {}

  public static List<String> of(TestId test) throws IOException {
    Path agent =
        ClassPath.agentJar()
            .orElseThrow(() -> new IOException("Heddle is not running from its jar"));
    List<String> command = new ArrayList<>(List.of(java(), "-javaagent:" + agent));
    command.addAll(options(test));
    command.addAll(classPath(ClassPath.neededBy(test)));
    command.add(MAIN_CLASS);
    return command;
  }

  public static String java() {
    return Path.of(System.getProperty("java.home", ""), "bin", "java").toString();
  }

  /** This JVM's, without Heddle's agent. */
  public static List<String> options(TestId test) {
    List<String> options = new ArrayList<>();
    for (String option : JvmArguments.get()) {
      if (option.startsWith("-")
          && !isHeddle(option)
          && DROPPED.stream().noneMatch(option::startsWith)) {
        options.add(option);
      }
    }
    if (System.getProperty("jdk.module.main") != null) {
      options.add("--add-modules=ALL-MODULE-PATH");
    }
    // Test runners enable assertions through the class loader, which no option shows.
    if (hasAssertions(test.launcher())
        && options.stream().noneMatch(option -> option.matches("-e(a|nableassertions).*"))) {
      options.add("-ea");
    }
    return options;
  }

  /** The arguments that give a class path, which may be a file's name if it is long. */
  public static synchronized List<String> classPath(List<String> entries) throws IOException {
    String path = String.join(File.pathSeparator, entries);
    if (path.length() < LONGEST_CLASS_PATH) {
      return List.of("-cp", path);
    } else if (!ARGUMENT_FILES.containsKey(path)) {
      Path file = Files.createTempFile("heddle-", ".arguments");
      file.toFile().deleteOnExit();
      String quoted = path.replace("\\", "\\\\").replace("\"", "\\\"");
      Files.write(
          file,
          ("-cp \"" + quoted + "\"").getBytes(System.getProperty("native.encoding", "UTF-8")));
      ARGUMENT_FILES.put(path, "@" + file);
    }
    return List.of(Objects.requireNonNull(ARGUMENT_FILES.get(path)));
  }

  private static boolean isHeddle(String option) {
    String prefix = "-javaagent:";
    if (!option.startsWith(prefix)) {
      return false;
    }
    try (JarFile jar = new JarFile(option.substring(prefix.length()).split("=", 2)[0])) {
      return jar.getEntry(MAIN_CLASS.replace('.', '/') + ".class") != null;
    } catch (IOException gone) {
      return true;
    }
  }

  private static boolean hasAssertions(TestId test) {
    try {
      return Class.forName(test.className(), false, Thread.currentThread().getContextClassLoader())
          .desiredAssertionStatus();
    } catch (ClassNotFoundException | LinkageError elsewhere) {
      return false;
    }
  }
}
