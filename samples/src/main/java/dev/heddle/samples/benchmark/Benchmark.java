package dev.heddle.samples.benchmark;

import dev.heddle.samples.linearizability.TimeToFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Compares Heddle with Lincheck, or with the jar that {@code benchmark.release} names. Arguments:
 * the agent's jar, and the seconds to measure for.
 */
public final class Benchmark {
  private static final int COLD_STARTS = 3;

  /** The first is the baseline of every ratio. */
  private final List<Contender> contenders;

  private final int seconds;
  private boolean allMeasured = true;

  private Benchmark(Path agent, int seconds) throws IOException {
    contenders =
        List.of(Contender.lincheck(), Contender.heddle(17, agent), Contender.heddle(25, agent));
    this.seconds = seconds;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    String release = System.getProperty("benchmark.release", "");
    if (!release.isEmpty()) {
      boolean brief = System.getProperty("benchmark.length", "").equals("short");
      AgainstRelease.compare(Path.of(args[0]), Path.of(release), brief);
      return;
    }
    if (System.getProperty("benchmark.subject", "").equals("linearizability")) {
      TimeToFailure.compare(
          Contender.java(17), Contender.java(25), Path.of(args[0]), Contender.LOGS);
      return;
    }
    Benchmark benchmark = new Benchmark(Path.of(args[0]), Integer.parseInt(args[1]));
    for (Program program : Program.values()) {
      if (program == Program.LOST_UPDATE) {
        benchmark.compareTimeToReport(program);
      } else {
        benchmark.compareRates(program);
      }
    }
    System.exit(benchmark.allMeasured ? 0 : 1);
  }

  private void compareRates(Program program) throws IOException, InterruptedException {
    System.out.printf("%n%s: executions a second, warm%n", program.title);
    double baseline = Double.NaN;
    for (Contender contender : contenders) {
      Optional<Measurement> measured = contender.measure(program, seconds);
      if (measured.isEmpty()) {
        printFailure(contender, program);
        continue;
      }
      double rate = measured.get().executionsPerSecond();
      baseline = contender.equals(contenders.get(0)) ? rate : baseline;
      String figures = String.format(Locale.ROOT, "%,10.0f %8.1fx   ", rate, rate / baseline);
      print(contender, figures + measured.get().remark());
    }
  }

  private void compareTimeToReport(Program program) throws IOException, InterruptedException {
    System.out.printf(
        "%n%s: seconds from launch to report, median of %d%n", program.title, COLD_STARTS);
    double baseline = Double.NaN;
    for (Contender contender : contenders) {
      OptionalDouble median = medianProcessSeconds(contender, program);
      if (median.isEmpty()) {
        printFailure(contender, program);
        continue;
      }
      double time = median.getAsDouble();
      baseline = contender.equals(contenders.get(0)) ? time : baseline;
      print(contender, String.format(Locale.ROOT, "%10.2f %8.1fx", time, baseline / time));
    }
  }

  private OptionalDouble medianProcessSeconds(Contender contender, Program program)
      throws IOException, InterruptedException {
    double[] times = new double[COLD_STARTS];
    for (int i = 0; i < times.length; i++) {
      long start = System.nanoTime();
      if (contender.measure(program, seconds).isEmpty()) {
        return OptionalDouble.empty();
      }
      times[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(times);
    return OptionalDouble.of(times[times.length / 2]);
  }

  private void printFailure(Contender contender, Program program) {
    allMeasured = false;
    print(contender, "failed; see " + contender.log(program));
  }

  private static void print(Contender contender, String figures) {
    System.out.printf("  %-17s %s%n", contender.name(), figures);
  }
}
