package dev.heddle.internal.report.table;

/**
 * A line of an interleaving, safe to print. It covers its thread's steps from {@code first} to
 * {@code last}.
 *
 * @param step the one of those at whose time it stands
 * @param between whether it is no step, but an access that came after that one
 * @param thread a path in the spawn tree; empty when time passes
 * @param note what the diagnosis says of it, or empty
 */
public record Row(
    int first,
    int last,
    int step,
    boolean between,
    String thread,
    String source,
    String text,
    String note) {
  String numbers() {
    return between ? "" : first == last ? Integer.toString(first) : first + "-" + last;
  }
}
