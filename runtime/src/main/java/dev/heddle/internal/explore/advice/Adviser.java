package dev.heddle.internal.explore.advice;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.diagnosis.Change;
import dev.heddle.internal.diagnosis.ScViolation;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.job.SearchJob;
import dev.heddle.internal.explore.job.Watchdog;
import dev.heddle.internal.primitive.access.Repairs;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.scheduler.step.Frames;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Finds the cheapest fix for a failure that needs a weak model. Each failing execution names
 * changes of which one is needed; the cheapest set that meets all of them is tried by exploring
 * again, until none fails.
 */
public final class Adviser {
  private static final int MAX_ROUNDS = 64;

  /** One exploration gets this part of the time limit, and all of them together get the whole. */
  private static final int SHARES = 4;

  private record Trial(Result result, ScViolation violation) {
    boolean failed() {
      return result.failure() != null;
    }
  }

  private final Request request;
  private final Instrumenter agent;
  private final Finding finding;
  private final long start = System.nanoTime();
  private final long limit;
  private final List<Set<Change>> needs = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  public Adviser(Request request, Instrumenter agent, Finding finding) {
    this.request = request;
    this.agent = agent;
    this.finding = finding;
    this.limit = TimeUnit.NANOSECONDS.convert(request.settings().timeLimit());
  }

  /** The finding with advice added, for a failure whose execution SC cannot give. */
  public Finding advise(ScViolation violation) {
    remarks.addAll(finding.diagnosis().remarks());
    List<String> fixes = new ArrayList<>();
    if (passesUnderSc()) {
      for (Change change : findFix(violation)) {
        fixes.add(change.sentence(needs.stream().flatMap(Set::stream).toList()));
      }
    }
    Diagnosis diagnosis = new Diagnosis(finding.diagnosis().marks(), remarks, fixes);
    return new Finding(finding.schedule(), finding.file(), finding.cause(), diagnosis);
  }

  private boolean passesUnderSc() {
    Trial trial = explore(Map.of("memoryModel", "SC", "modelFile", ""), List.of());
    if (trial.failed()) {
      remarks.add("The test also fails under SC, in another execution, so no fence helps.");
    } else if (trial.result().gaps().isEmpty()) {
      remarks.add("The failure needs " + model() + ": the test is verified under SC.");
    } else {
      remarks.add(
          "The failure seems to need " + model() + ": an incomplete search under SC passed.");
    }
    return !trial.failed();
  }

  private List<Change> findFix(ScViolation first) {
    for (Set<Change> remedies = first.remedies(); !remedies.isEmpty(); ) {
      if (needs.size() == MAX_ROUNDS || timeLeft() <= 0) {
        remarks.add("The search for a fix gave up after " + needs.size() + " tries.");
        return List.of();
      }
      needs.add(remedies);
      List<Change> fix = HittingSet.cheapest(needs);
      Trial trial = explore(Map.of(), fix);
      if (!trial.failed()) {
        return trimmed(fix, trial);
      }
      remedies = new LinkedHashSet<>(trial.violation().remedies());
      fix.forEach(remedies::remove);
    }
    remarks.add("No fence in the program's own code helps: some failure remains with any of them.");
    return List.of();
  }

  /** Leaves out each change that turns out not to be needed. */
  private List<Change> trimmed(List<Change> fix, Trial proof) {
    for (int i = 0; i < fix.size() && fix.size() > 1 && proof.result().gaps().isEmpty(); i++) {
      if (timeLeft() <= 0) {
        remarks.add("Time ran out before each change was shown to be needed.");
        break;
      }
      List<Change> fewer = new ArrayList<>(fix);
      fewer.remove(i);
      Trial trial = explore(Map.of(), fewer);
      if (!trial.failed() && trial.result().gaps().isEmpty()) {
        return trimmed(fewer, trial);
      }
    }
    long executions = proof.result().executions();
    remarks.add(
        proof.result().gaps().isEmpty()
            ? "With the changes below, the test is verified under "
                + model()
                + " in "
                + executions
                + " executions."
            : "With the changes below, "
                + executions
                + " executions pass, but that search is incomplete.");
    remarks.add(
        "The fix is for " + model() + ". Where a data race remains, compilers may still reorder.");
    return fix;
  }

  private Trial explore(Map<String, String> model, List<Change> changes) {
    Settings settings =
        SettingsText.apply(
            SettingsText.apply(request.settings(), model),
            Map.of(
                "races",
                "OFF",
                "strategy",
                request.settings().strategy() == Settings.Strategy.SOLVE
                    ? "BOTH"
                    : request.settings().strategy().name(),
                "checkpoint",
                "",
                "timeLimit",
                Math.max(1, TimeUnit.NANOSECONDS.toMillis(Math.min(limit / SHARES, timeLeft())))
                    + "ms"));
    Repairs repairs =
        (cell, load) -> {
          int bits = 0;
          for (Change change : Change.applyingTo(cell, Frames.here(), load)) {
            bits |= changes.contains(change) ? change.kind().repair : 0;
          }
          return bits;
        };
    SearchJob search =
        SearchJob.trial(
            new Request(settings, request.test(), request.body(), false),
            agent,
            finding.schedule().watched(),
            changes.isEmpty() ? null : repairs);
    return new Trial(Watchdog.supervise(search), search.tally().violation);
  }

  private long timeLeft() {
    return limit - (System.nanoTime() - start);
  }

  private String model() {
    return request.settings().modelName();
  }
}
