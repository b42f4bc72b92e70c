package dev.heddle.internal.output;

import dev.heddle.internal.sched.Strand;
import java.io.OutputStream;
import java.io.PrintStream;

/** Holds back what managed threads write, and passes on what others do. */
final class Router extends OutputStream {
  private final PrintStream real;
  private final Printed printed;
  private final boolean error;

  Router(PrintStream real, Printed printed, boolean error) {
    this.real = real;
    this.printed = printed;
    this.error = error;
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (Strand.current() == null) {
      real.write(bytes, offset, length);
    } else {
      printed.add(error, bytes, offset, length);
    }
  }
}
