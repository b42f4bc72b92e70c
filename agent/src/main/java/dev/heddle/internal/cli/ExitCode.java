package dev.heddle.internal.cli;

/** How a command ended. */
enum ExitCode {
  VERIFIED(0, "VERIFIED; or show, --help or --version succeeded"),
  FAILED(1, "FAILED: an execution went wrong, or a replay repeated its failure"),
  WRONG_USE(2, "Wrong use: a bad flag, no such class, or a schedule that is unreadable or stale"),
  INCOMPLETE(3, "INCOMPLETE: nothing failed, but nothing is proved"),
  NO_VERDICT(4, "No verdict: the exploring JVM ended early, or Heddle itself failed");

  final int number;
  final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }
}
