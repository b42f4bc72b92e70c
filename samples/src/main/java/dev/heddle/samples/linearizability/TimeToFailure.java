package dev.heddle.samples.linearizability;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/** Times Heddle and Lincheck to the report of each {@link BuggyStructure}, each in a fresh JVM. */
public final class TimeToFailure {
  private static final String MARK = "failed after ";

  /** Lincheck takes far longer, and draws the same scenarios each time. */
  private static final int HEDDLE_ROUNDS = 6;

  private static final int LINCHECK_ROUNDS = 2;
  private static final int PATIENCE_SECONDS = Integer.getInteger("benchmark.patience", 300);

  /**
   * Seconds from the launch to the first report, and the median of the later reports'.
   *
   * @param reports how many came in time. The time of one that did not is how long it had run
   */
  private record Times(double cold, double warm, int reports) {}

  private TimeToFailure() {}

  /** The first two are the commands {@code java} of JDK 17 and 25. */
  public static void compare(String java17, String java25, Path agent, Path logs)
      throws IOException, InterruptedException {
    String release = Path.of("target", "releases", "jctools-core-2.1.1.jar") + File.pathSeparator;
    String lincheck = TimeToFailure.class.getPackageName() + ".LincheckChecks";
    List<String> heddle =
        List.of(
            "-javaagent:" + agent,
            "-cp",
            release + Path.of("target", "classes"),
            HeddleChecks.class.getName());
    Files.createDirectories(logs);
    for (BuggyStructure structure : BuggyStructure.values()) {
      System.out.printf("%n%-32s %17s %17s%n", structure + ": seconds", "cold", "warm");
      Times peer =
          measure(
              java17,
              List.of("-cp", release + System.getProperty("java.class.path"), lincheck),
              structure,
              LINCHECK_ROUNDS,
              logs.resolve("Lincheck-" + structure + ".log"));
      print("Lincheck, JDK 17", peer, peer);
      print(
          "Heddle, JDK 17",
          measure(
              java17,
              heddle,
              structure,
              HEDDLE_ROUNDS,
              logs.resolve("Heddle-17-" + structure + ".log")),
          peer);
      print(
          "Heddle, JDK 25",
          measure(
              java25,
              heddle,
              structure,
              HEDDLE_ROUNDS,
              logs.resolve("Heddle-25-" + structure + ".log")),
          peer);
    }
  }

  /** For a forked JVM: prints each report, with the time of day and the seconds that it took. */
  static void repeat(int rounds, IntFunction<String> report) {
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      System.out.println(report.apply(round));
      System.out.println(
          MARK + (System.nanoTime() - start) / 1e9 + " " + System.currentTimeMillis());
    }
  }

  private static Times measure(
      String java, List<String> arguments, BuggyStructure structure, int wanted, Path log)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(java));
    words.addAll(arguments);
    words.addAll(List.of(structure.name(), Integer.toString(wanted)));
    long launch = System.currentTimeMillis();
    Process jvm =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (jvm.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && jvm.exitValue() != 0) {
        throw new IOException("A JVM did not report the bug; see " + log.toAbsolutePath());
      }
    } finally {
      jvm.destroyForcibly();
    }
    List<String[]> rounds =
        Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
            .filter(line -> line.startsWith(MARK))
            .map(line -> line.substring(MARK.length()).split(" ", 2))
            .toList();
    double cold =
        rounds.isEmpty() ? PATIENCE_SECONDS : (Long.parseLong(rounds.get(0)[1]) - launch) / 1e3;
    double[] later =
        rounds.stream()
            .skip(1)
            .mapToDouble(round -> Double.parseDouble(round[0]))
            .sorted()
            .toArray();
    double unfinished = rounds.isEmpty() ? Double.NaN : PATIENCE_SECONDS - cold;
    return new Times(cold, later.length == 0 ? unfinished : later[later.length / 2], rounds.size());
  }

  private static void print(String tool, Times times, Times peer) {
    String row =
        String.format(
            Locale.ROOT,
            "  %-30s %8.2f %7.1fx %8.2f %7.1fx  %s",
            tool,
            times.cold(),
            peer.cold() / times.cold(),
            times.warm(),
            peer.warm() / times.warm(),
            times.reports() < 2 ? "stopped before report " + (times.reports() + 1) : "");
    System.out.println(row.replace("NaNx", "   -").replace("NaN", "  -"));
  }
}
