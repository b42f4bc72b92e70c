package dev.heddle.samples.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One figure of two sides, taken in pairs so that a drifting machine slows both alike. */
final class Ratio {
  /** Takes the figure once. */
  interface Side {
    double take() throws IOException, InterruptedException;
  }

  private final List<Double> before = new ArrayList<>();
  private final List<Double> after = new ArrayList<>();
  private final List<Double> ratios = new ArrayList<>();

  /** The sides take turns at going first. */
  static Ratio of(int rounds, Side baseline, Side subject)
      throws IOException, InterruptedException {
    Ratio ratio = new Ratio();
    for (int round = 0; round < rounds; round++) {
      if (round % 2 == 0) {
        ratio.add(baseline.take(), subject.take());
      } else {
        double first = subject.take();
        ratio.add(baseline.take(), first);
      }
    }
    return ratio;
  }

  static void printHeading(String title, String baseline, String subject) {
    System.out.printf(
        "%n%-38s %10s %10s %7s %-16s %s%n", title, baseline, subject, "ratio", " range", "target");
  }

  void print(String title, String target) {
    System.out.printf(
        Locale.ROOT,
        "  %-36s %10s %10s %7.2f  %-15s %s%n",
        title,
        figure(median(before)),
        figure(median(after)),
        median(ratios),
        ratios.size() == 1
            ? "one pair"
            : String.format(Locale.ROOT, "%.2f-%.2f", ratios.get(0), ratios.get(ratios.size() - 1)),
        target);
  }

  private void add(double baseline, double subject) {
    before.add(baseline);
    after.add(subject);
    ratios.add(subject / baseline);
    ratios.sort(null);
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, value < 100 ? "%.2f" : "%,.0f", value);
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }
}
