package dev.heddle.internal.linearizability;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.linearizability.history.Ruling;
import dev.heddle.internal.linearizability.history.Trial;
import dev.heddle.internal.linearizability.scenario.Chooser;
import dev.heddle.internal.linearizability.scenario.Pin;
import dev.heddle.internal.linearizability.scenario.Plan;
import dev.heddle.internal.linearizability.scenario.PlanSource;
import dev.heddle.internal.linearizability.scenario.Plans;
import dev.heddle.internal.primitive.environment.ProgramChoices;
import dev.heddle.internal.refinement.Merges;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call of {@code check}. It picks one scenario by choices of the execution, so that every search
 * goes through all of them as it does through any choice, and runs that.
 *
 * <p>The first scenario is the empty one. Once a check has run any other, the test's later checks
 * run nothing, so that the scenarios of several add up, and do not multiply.
 */
public final class Checker implements Chooser {
  private final Strand strand;
  private final Checks checks;
  private final Structure structure;
  private final int firstChoice;

  private Checker(Strand strand, Structure structure) {
    this.strand = strand;
    this.checks = Checks.of(strand);
    this.structure = structure;
    structure.menu().validate();
    Merges.refuse(strand);
    // A step that the thread still owes would come among the choices.
    strand.newOp();
    firstChoice = strand.next.count();
  }

  public static void checkAll(Structure structure, int threads, int operations) {
    try (Strand strand = enter()) {
      Checker checker = new Checker(strand, structure);
      Site site = checker.begin();
      if (site != null) {
        int size = checker.checks.chooseSize(operations, checker);
        checker.run(
            site,
            size == 0 ? Plan.NONE : Plans.choose(structure.menu(), size, threads, checker),
            size);
      }
    }
  }

  public static void checkOne(
      Structure structure, List<String> before, List<List<String>> threads, List<String> after) {
    try (Strand strand = enter()) {
      Checker checker = new Checker(strand, structure);
      Plan plan = PlanSource.parse(structure.menu(), before, threads, after);
      Site site = checker.begin();
      if (site != null && checker.choose(2, true) == 1) {
        checker.checks.noteGivenScenario();
        checker.run(site, plan, plan.size());
      }
    }
  }

  @Override
  public int choose(int alternatives, boolean grows) {
    return ProgramChoices.of(strand).choose(strand, alternatives, grows);
  }

  /** Returns null if it has no scenario to choose, having done all that it had to. */
  private @Nullable Site begin() {
    int number = checks.begin(strand);
    SpecificationRun question = checks.question();
    if (question != null && question.isFor(number)) {
      question.answer(strand, structure);
    } else if (checks.hasChosen()) {
      Assumptions.of(strand)
          .add(
              "checks",
              "The test's checks are independent: each execution ran a scenario of one only (a test for each needs no such assumption).");
    } else if (!Refinements.of(strand).has(Pin.KEY)) {
      return checks.site(strand, structure.menu());
    } else {
      Pin pin = Pin.in(Refinements.of(strand).keys());
      if (pin.check() == number && pin.plan().suits(structure.menu())) {
        run(checks.site(strand, structure.menu()), pin.plan(), pin.plan().size());
      }
    }
    return null;
  }

  private void run(Site site, Plan plan, int size) {
    checks.noteSize(size, site);
    if (plan.size() == 0) {
      return;
    }
    noteLimits();
    ScenarioRun run = new ScenarioRun(strand, structure, plan, site, firstChoice);
    checks.open(run);
    run.run();
    // An execution that is discarded runs on, with steps that no search would take.
    if (!strand.scheduler().isDiscarded()) {
      judge(run);
    }
    checks.close();
  }

  private void judge(ScenarioRun run) {
    Trial trial = checks.trialOf(run, strand.scheduler().machine());
    Ruling ruling = checks.rule(trial);
    if (ruling instanceof Ruling.Fails failure) {
      throw new AssertionError(failure.message());
    } else if (!(ruling instanceof Ruling.Passes)) {
      checks.adjourn(trial);
      strand.quit(Ending.of(Ending.Kind.RETRY));
    }
  }

  private void noteLimits() {
    Settings settings = strand.settings;
    Assumptions assumptions = Assumptions.of(strand);
    if (settings.isWeak() && !assumptions.hasAny("real time")) {
      assumptions.add(
          "real time",
          "A call has to take effect before another only if it happens-before that, since a weak model has no real time (memoryModel=SC tests real time).");
    } else if (settings.usesGraphs() && !settings.isWeak()) {
      Gaps.of(strand)
          .add(
              "With equivalence=READS_FROM an execution has no real time, so calls were only ordered by happens-before. Check linearizability without that option.");
    }
    if (settings.requireProgress() && !assumptions.hasAny("progress")) {
      assumptions.add(
          "progress",
          "The test has no fair cycle that never ends. With a check, requireProgress only shows that each operation finishes when it runs alone (a test without a check looks for cycles).");
    }
  }

  private static Strand enter() {
    return Objects.requireNonNull(Strand.enter());
  }
}
