package dev.heddle.samples.benchmark;

import java.util.List;
import java.util.Optional;

/**
 * What a forked JVM tells the benchmark, on one line of its output.
 *
 * @param remark how much the tool really ran, and how its search ended
 */
record Measurement(double executionsPerSecond, String remark) {
  /** The measurement of a program whose bug was reported; its parent times the whole process. */
  static final Measurement BUG_REPORTED = new Measurement(0, "reported");

  private static final String MARK = "measured ";

  static Optional<Measurement> findIn(String output) {
    return allIn(output).stream().findFirst();
  }

  static List<Measurement> allIn(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith(MARK))
        .map(line -> line.substring(MARK.length()).split(" ", 2))
        .map(words -> new Measurement(Double.parseDouble(words[0]), words[1]))
        .toList();
  }

  /** Ends the JVM too, since a search that was cut short is still running. */
  void reportAndExit() {
    System.out.println();
    report();
    Runtime.getRuntime().halt(0);
  }

  void report() {
    System.out.print(MARK);
    System.out.print(executionsPerSecond);
    System.out.print(' ');
    System.out.println(remark);
  }
}
