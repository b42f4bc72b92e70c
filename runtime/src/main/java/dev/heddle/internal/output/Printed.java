package dev.heddle.internal.output;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What one execution printed, up to a limit. */
final class Printed {
  private static final int LIMIT = 1 << 20;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private boolean any;

  void add(boolean error, byte[] bytes, int offset, int length) {
    ByteArrayOutputStream target = error ? err : out;
    target.write(bytes, offset, Math.min(length, LIMIT - target.size()));
    any = true;
  }

  void clear() {
    if (any) {
      out.reset();
      err.reset();
      any = false;
    }
  }

  Printed copy() {
    Printed copy = new Printed();
    copy.add(false, out.toByteArray(), 0, out.size());
    copy.add(true, err.toByteArray(), 0, err.size());
    return copy;
  }

  void printTo(PrintStream realOut, PrintStream realErr) {
    realOut.write(out.toByteArray(), 0, out.size());
    realErr.write(err.toByteArray(), 0, err.size());
  }
}
