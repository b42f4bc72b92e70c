package dev.heddle.samples.benchmark;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Verdict;
import java.time.Duration;
import java.util.Locale;

/**
 * Runs one program on Heddle. Arguments: the program, and the seconds to warm up and to measure.
 */
public final class HeddleFork {
  private HeddleFork() {}

  public static void main(String[] args) {
    Program program = Program.valueOf(args[0]);
    if (program == Program.LOST_UPDATE) {
      findBug(program).reportAndExit();
    } else {
      Duration period = Duration.ofSeconds(Long.parseLong(args[1]));
      Measurement warmUp = searchRepeatedly(program, period);
      System.out.println(warmUp);
      searchRepeatedly(program, period).reportAndExit();
    }
  }

  private static Measurement findBug(Program program) {
    Exploration exploration = Heddle.explore(program::run);
    String report = exploration.failure().orElseThrow().message();
    System.out.println(report);
    if (!report.contains(Program.WRONG_COUNT)) {
      throw new AssertionError("Heddle reported another failure");
    }
    return Measurement.BUG_REPORTED;
  }

  /** Abandoned, sampled and warm-up executions cost time here, but are not counted. */
  private static Measurement searchRepeatedly(Program program, Duration period) {
    Options options = Options.fromSystemProperties().withTimeLimit(period);
    long start = System.nanoTime();
    long executions = 0;
    Exploration last;
    do {
      last = Heddle.explore(options, program::run);
      if (last.verdict() == Verdict.FAILED) {
        throw new AssertionError(last.failure().orElseThrow());
      }
      executions += last.executions();
    } while (System.nanoTime() - start < period.toNanos());
    double seconds = (System.nanoTime() - start) / 1e9;
    String remark = String.format(Locale.ROOT, "%s after %,d", last.verdict(), last.executions());
    return new Measurement(executions / seconds, remark);
  }
}
