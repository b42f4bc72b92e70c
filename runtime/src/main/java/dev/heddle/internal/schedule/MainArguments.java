package dev.heddle.internal.schedule;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The arguments that this JVM's main method was given. */
public final class MainArguments {
  private static final List<String> OWN = find();

  private MainArguments() {}

  public static List<String> ofThisJvm() {
    return OWN;
  }

  /** The JVM joins them with spaces, so only the process can tell which spaces were in one. */
  private static List<String> find() {
    String command = System.getProperty("sun.java.command", "");
    if (command.indexOf(' ') < 0) {
      return List.of();
    }
    return split(command, processArguments());
  }

  /** The portable way loads thread pools, which then have to be rewritten, so it comes second. */
  private static List<String> processArguments() {
    try (InputStream in = new FileInputStream("/proc/self/cmdline")) {
      String line = new String(in.readAllBytes(), System.getProperty("native.encoding", "UTF-8"));
      List<String> words = List.of(line.split("\0", -1));
      return words.subList(0, words.size() - 1);
    } catch (IOException notLinux) {
      return List.of(ProcessHandle.current().info().arguments().orElse(new String[0]));
    }
  }

  static List<String> split(String command, List<String> processArguments) {
    List<String> words = List.of(command.split(" ", -1));
    for (int start = 0; start < processArguments.size(); start++) {
      List<String> tail = processArguments.subList(start, processArguments.size());
      if (String.join(" ", tail).equals(command)) {
        words = tail;
      }
    }
    return words.subList(1, words.size());
  }
}
