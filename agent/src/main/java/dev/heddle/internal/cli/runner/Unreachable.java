package dev.heddle.internal.cli.runner;

import org.jspecify.annotations.Nullable;

/** The refusal for a test that only its suite can run, which a schedule file does not name. */
final class Unreachable {
  private Unreachable() {}

  static IllegalArgumentException because(Class<?> type, @Nullable Throwable cause) {
    String reason =
        cause == null
            ? ""
            : " (" + String.valueOf(cause.getMessage()).strip().replaceAll("\\s+", " ") + ")";
    return new IllegalArgumentException(
        ("Nothing was replayed: the test cannot be reached from %s alone%s. Repeat the command that ran its suite"
                + " and add -Dheddle.replay=FILE, as in: mvn test -DargLine=-javaagent:heddle-agent.jar -Dheddle.replay=FILE")
            .formatted(type.getName(), reason),
        cause);
  }
}
