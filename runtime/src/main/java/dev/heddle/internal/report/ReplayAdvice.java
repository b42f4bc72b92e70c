package dev.heddle.internal.report;

import dev.heddle.internal.config.JvmArguments;
import dev.heddle.internal.report.table.Text;
import dev.heddle.internal.schedule.ClassPath;
import dev.heddle.internal.schedule.TestId;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The end of a failure report: where the schedule is, and a command to paste. */
public final class ReplayAdvice {
  /** The command line sets this to the JVM options that it was given, one a line. */
  public static final String JVM_OPTIONS = "dev.heddle.jvmOptions";

  /** The JVM options that a program may need in order to reach its call of Heddle again. */
  private static final Pattern REPEATED =
      Pattern.compile(
          "-D(?!heddle\\.replay=|jdk\\.module\\.)|-Xmx|-Xss|--add-(opens|exports|modules)=|--enable-preview");

  private ReplayAdvice() {}

  static String of(TestId test, Path file) {
    return "Schedule: "
        + Text.escape(file.toString())
        + (test.launch() == null ? "" : "\nIn Java: " + lineOfJava(file))
        + "\nTo replay it:\n  "
        + command(test, file);
  }

  /** A command for this platform, or a line of Java for a call of Heddle that none can reach. */
  public static String command(TestId test, Path file) {
    Properties jvm = (Properties) System.getProperties().clone();
    if (test.launch() != null) {
      jvm.putIfAbsent(JVM_OPTIONS, repeatedOptions(JvmArguments.get()));
    }
    return command(test, file, jvm);
  }

  static String repeatedOptions(List<String> jvmArguments) {
    return jvmArguments.stream()
        .filter(option -> REPEATED.matcher(option).lookingAt())
        .collect(Collectors.joining("\n"));
  }

  static String command(TestId test, Path file, Properties jvm) {
    if (test.kind() == TestId.Kind.CALL && test.launch() == null) {
      return lineOfJava(file);
    }
    boolean underMaven =
        test.kind() == TestId.Kind.JUNIT
            && (jvm.containsKey("surefire.test.class.path")
                || jvm.containsKey("surefire.real.class.path"));
    List<String> words = underMaven ? maven(test, file, jvm) : commandLine(file, jvm);
    return Shell.line(words, jvm.getProperty("os.name", ""));
  }

  private static String lineOfJava(Path file) {
    String literal = file.toString().replace("\\", "\\\\").replace("\"", "\\\"");
    return "Heddle.replay(Path.of(\"" + Text.escape(literal) + "\"), scenario);";
  }

  private static List<String> maven(TestId test, Path file, Properties jvm) {
    List<String> words = new ArrayList<>(List.of("mvn", "test"));
    // Surefire hands Maven's -D properties on, so an agent that was given there is found here.
    for (String name : new TreeSet<>(jvm.stringPropertyNames())) {
      String value = jvm.getProperty(name, "");
      if (value.contains("-javaagent:") && !name.startsWith("sun.") && !name.startsWith("env.")) {
        words.add("-D" + name + "=" + value);
      }
    }
    String module = jvm.getProperty("basedir");
    if (module != null && new File(module, "../pom.xml").isFile()) {
      words.add("-Dsurefire.failIfNoSpecifiedTests=false");
    }
    words.add("-Dtest=" + test.className() + "#" + test.declaredMethod());
    words.add("-Dheddle.replay=" + file);
    return words;
  }

  private static List<String> commandLine(Path file, Properties jvm) {
    String java = Path.of(jvm.getProperty("java.home", ""), "bin", "java").toString();
    String jar = ClassPath.agentJar().map(Path::toString).orElse("heddle-agent.jar");
    List<String> words = new ArrayList<>(List.of(java, "-jar", jar, "replay"));
    jvm.getProperty(JVM_OPTIONS, "").lines().forEach(option -> words.add("-J" + option));
    words.add(file.toString());
    return words;
  }
}
