package dev.heddle.internal.report.table;

import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.schedule.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A failing execution in words.
 *
 * @param threads the label of each thread that has a row, by its path, in order of starting
 * @param hidesSteps whether some steps are in no row, other than those of bystanders
 * @param bystanders the labels of the threads whose rows are left out
 */
public record Interleaving(
    Map<String, String> threads, List<Row> rows, boolean hidesSteps, List<String> bystanders) {
  private static final int SOURCE_WIDTH = 48;

  /** Of the accesses between two steps, the brief table has so many, half from each end. */
  private static final int MOST_BETWEEN = 8;

  /** Without the steps that concern one thread only, and with calls into libraries folded. */
  public static Interleaving brief(Finding finding) {
    List<Step> steps = finding.schedule().steps();
    List<Fold> folds = Fold.of(steps, finding.diagnosis().notesByStep().keySet());
    return of(finding, folds, false);
  }

  /** A row for every step, and for every access between two. */
  public static Interleaving full(Finding finding) {
    List<Step> steps = finding.schedule().steps();
    IntStream numbers = IntStream.rangeClosed(1, steps.size());
    return of(finding, numbers.mapToObj(n -> new Fold(steps, n)).toList(), true);
  }

  private static Interleaving of(Finding finding, List<Fold> folds, boolean full) {
    List<Step> steps = finding.schedule().steps();
    Map<Integer, String> notes = finding.diagnosis().notesByStep();
    Phrases phrases = new Phrases(steps, folds);
    List<Row> rows = new ArrayList<>();
    for (Fold fold : folds) {
      Step step = fold.step();
      String note = Text.escape(notes.getOrDefault(fold.shown(), ""));
      String text = full || !note.isEmpty() ? phrases.exact(fold, full) : phrases.brief(fold);
      rows.add(
          new Row(
              fold.first(),
              fold.last(),
              fold.place(),
              false,
              step.thread(),
              source(step),
              text,
              note));
    }
    for (int number = 1; number <= steps.size(); number++) {
      addBetween(rows, number, steps.get(number - 1), phrases, full);
    }
    rows.sort(Comparator.comparingInt(Row::step));
    boolean hides = folds.stream().mapToInt(Fold::size).sum() < steps.size();
    Map<String, String> labels = ThreadLabels.of(finding.schedule().threads(), rows);
    Set<String> aside = full ? Set.of() : Bystanders.among(steps, notes.keySet());
    List<String> bystanders =
        labels.keySet().stream().filter(aside::contains).map(labels::get).toList();
    labels.keySet().removeAll(aside);
    rows.removeIf(row -> aside.contains(row.thread()));
    return new Interleaving(labels, rows, hides, bystanders);
  }

  private static void addBetween(
      List<Row> rows, int number, Step step, Phrases phrases, boolean full) {
    List<Step> hidden = step.caption().hidden();
    int surplus = full || hidden.size() <= MOST_BETWEEN + 1 ? 0 : hidden.size() - MOST_BETWEEN;
    for (int i = 0; i < hidden.size(); i++) {
      boolean skips = surplus > 0 && i == MOST_BETWEEN / 2;
      String text =
          skips ? "(" + Text.number(surplus) + " more accesses)" : phrases.between(hidden.get(i));
      rows.add(
          new Row(
              number,
              number,
              number,
              true,
              step.thread(),
              skips ? "" : source(hidden.get(i)),
              text,
              ""));
      i += skips ? surplus - 1 : 0;
    }
  }

  private static String source(Step step) {
    String library = step.caption().library().isEmpty() ? "JDK" : step.caption().library();
    return Text.fit(Calls.hasNoCaller(step) ? "(" + library + ")" : Calls.line(step), SOURCE_WIDTH);
  }
}
