package dev.heddle.internal.output;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Catches what is written to a console that was cached before the exploration, as loggers do. */
public final class OutputHooks {
  private OutputHooks() {}

  public static @Nullable Object holdBytes(
      PrintStream stream, byte @Nullable [] bytes, int offset, int length) {
    boolean valid = bytes != null && (offset | length) >= 0 && length <= bytes.length - offset;
    return valid && bytes != null && Output.holdBack(stream, bytes, offset, length) ? true : null;
  }

  public static @Nullable Object holdByte(PrintStream stream, int oneByte) {
    return holdBytes(stream, new byte[] {(byte) oneByte}, 0, 1);
  }
}
