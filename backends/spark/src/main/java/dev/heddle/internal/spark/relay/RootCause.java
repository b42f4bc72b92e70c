package dev.heddle.internal.spark.relay;

import java.io.IOException;
import org.apache.spark.SparkException;

/** Spark's exceptions quote whole stacks, and wrap the one that matters. */
final class RootCause {
  private RootCause() {}

  /** One line, for a warning. */
  static String of(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null && cause.getClass() != IOException.class) {
      cause = cause.getCause();
    }
    boolean isASentence = cause.getClass() == IOException.class || cause instanceof SparkException;
    String text = isASentence ? String.valueOf(cause.getMessage()) : cause.toString();
    return text.lines().findFirst().orElse("");
  }
}
