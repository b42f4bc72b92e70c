package dev.heddle.internal.output;

import java.io.PrintStream;

/** Holds back what executions print, so that it is shown once and not for each of them. */
public final class Output implements AutoCloseable {
  private final PrintStream realOut = System.out;
  private final PrintStream realErr = System.err;
  private final Printed current = new Printed();
  private final PrintStream out = new PrintStream(new Router(realOut, current, false), true);
  private final PrintStream err = new PrintStream(new Router(realErr, current, true), true);
  private Printed kept = current;

  /** Called before each execution. */
  public void clear() {
    current.clear();
    if (System.out != out) {
      System.setOut(out);
    }
    if (System.err != err) {
      System.setErr(err);
    }
  }

  /** Makes the last execution the one to show, whatever runs after it. */
  public void keep() {
    kept = current.copy();
  }

  /** Shows the kept execution's output, or else the last one's. */
  @Override
  public void close() {
    System.setOut(realOut);
    System.setErr(realErr);
    kept.printTo(realOut, realErr);
  }
}
