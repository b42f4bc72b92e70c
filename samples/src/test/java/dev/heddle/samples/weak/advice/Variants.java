package dev.heddle.samples.weak.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Edited copies of a program, compiled together and loaded beside the original. */
final class Variants {
  private Variants() {}

  /** One scenario for each list of fixes. */
  static List<Scenario> compile(Class<?> program, List<List<String>> fixLists, Path folder)
      throws Exception {
    List<String> files = new ArrayList<>();
    for (int i = 0; i < fixLists.size(); i++) {
      String name = program.getSimpleName() + i;
      String text =
          Source.withFixes(program, fixLists.get(i)).replace(program.getSimpleName(), name);
      files.add(Files.writeString(folder.resolve(name + ".java"), text).toString());
    }
    javac(files);
    ClassLoader loader =
        new URLClassLoader(
            new URL[] {folder.resolve("classes").toUri().toURL()}, program.getClassLoader());
    List<Scenario> scenarios = new ArrayList<>();
    for (int i = 0; i < fixLists.size(); i++) {
      scenarios.add(scenario(loader.loadClass(program.getName() + i)));
    }
    return scenarios;
  }

  static Scenario scenario(Class<?> program) throws ReflectiveOperationException {
    // The heap is rolled back after each execution, so one instance serves them all.
    return program.asSubclass(Threads.Task.class).getConstructor().newInstance()::run;
  }

  /** In a process of its own, or the agent would rewrite the whole compiler. */
  private static void javac(List<String> files) throws Exception {
    Path javac = Path.of(System.getProperty("java.home"), "bin", "javac");
    Path threads =
        Path.of(Threads.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path classes = Path.of(files.get(0)).resolveSibling("classes");
    List<String> command = new ArrayList<>(List.of(javac.toString(), "-J-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", threads.toString(), "-d", classes.toString()));
    command.addAll(files);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
    assertThat(process.waitFor()).as(output).isZero();
  }
}
