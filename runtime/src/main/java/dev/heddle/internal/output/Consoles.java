package dev.heddle.internal.output;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Tells the streams that a test run reports from those that a test has put in their place. */
public final class Consoles {
  private static volatile PrintStream @Nullable [] known;

  private Consoles() {}

  /** Called when a test run starts, before any test can redirect a stream. */
  public static void noteCurrent() {
    known = new PrintStream[] {System.out, System.err};
  }

  public static void forget() {
    known = null;
  }

  static boolean includes(PrintStream stream, boolean outsideTestRuns) {
    PrintStream[] consoles = known;
    return consoles == null ? outsideTestRuns : stream == consoles[0] || stream == consoles[1];
  }
}
