package dev.heddle.programs;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Verdict;
import dev.heddle.internal.solver.reduction.Technique;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The benchmark of the solver: seconds for each problem, and each technique's time as a ratio to
 * that without it.
 */
public final class SolverCosts {
  private static final int ROUNDS = 4;

  /** A name, the switches without the technique, and those with it. */
  private static final String[][] ROWS = {
    {"Slicing", "-SLICING", "SLICING"},
    {"Narrowing", "-NARROWING", "NARROWING"},
    {"Transactions", "-TRANSACTIONS", "TRANSACTIONS"},
    {"Careset", "", "CARESET"},
    {"Last core", "", "LAST_CORE"},
    {"Steps, with all three", "", "STEPS"},
    {"Reachable blocks", "STEPS,-REACHABLE_BLOCKS", "STEPS"},
    {"Path balancing", "STEPS,-PATH_BALANCING", "STEPS"},
    {"Peephole", "STEPS,-PEEPHOLE", "STEPS"}
  };

  private final Map<List<Object>, Double> slow = new HashMap<>();
  private final Duration patience;

  private SolverCosts(Duration patience) {
    this.patience = patience;
  }

  /** The argument is how many seconds one run may take. */
  public static void main(String[] arguments) {
    SolverCosts costs = new SolverCosts(Duration.ofSeconds(Long.parseLong(arguments[0])));
    System.out.println(Arrays.toString(Problem.values()));
    print("Seconds, first run", problem -> String.format(Locale.ROOT, "%.2f", costs.once(problem)));
    print(
        "Seconds, later",
        problem ->
            String.format(Locale.ROOT, "%.2f", Math.min(costs.once(problem), costs.once(problem))));
    for (String[] row : ROWS) {
      print(row[0], problem -> costs.gain(problem, row[1], row[2]));
    }
  }

  private static void print(String name, Function<Problem, String> cell) {
    System.out.println(
        "| "
            + name
            + " | "
            + String.join(" | ", Stream.of(Problem.values()).map(cell).toList())
            + " |");
  }

  /** The two take turns, so that neither has the warmer JVM. */
  private String gain(Problem problem, String without, String with) {
    if (problem.model != MemoryModel.SC
        && (with.contains("STEPS") || with.equals("TRANSACTIONS"))) {
      return "";
    }
    double before = Double.MAX_VALUE;
    double after = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS && (round < 2 || before + after < 1); round++) {
      before = Math.min(before, seconds(problem, without));
      after = Math.min(after, seconds(problem, with));
    }
    boolean slowBefore = before >= patience.toSeconds();
    boolean slowAfter = after >= patience.toSeconds();
    return slowBefore && slowAfter
        ? "neither"
        : String.format(
            Locale.ROOT,
            "%s%.1f",
            slowBefore ? "over " : slowAfter ? "under " : "",
            before / after);
  }

  /** A run of over a second is not repeated. */
  private double seconds(Problem problem, String switches) {
    System.setProperty(Technique.PROPERTY, switches);
    List<Object> key =
        List.of(problem, Stream.of(Technique.values()).filter(Technique::isOn).toList());
    Double known = slow.get(key);
    double seconds = known != null ? known : once(problem);
    if (seconds > 1) {
      slow.put(key, seconds);
    }
    return seconds;
  }

  private double once(Problem problem) {
    long start = System.nanoTime();
    Exploration result =
        Heddle.explore(
            Solving.SOLVE.withMemoryModel(problem.model).withTimeLimit(patience), problem.scenario);
    if (result.verdict() != problem.verdict && result.verdict() != Verdict.INCOMPLETE) {
      throw new IllegalStateException(problem + " gave " + result);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return result.verdict() == problem.verdict
        ? seconds
        : Math.max(seconds, (double) patience.toSeconds());
  }
}
