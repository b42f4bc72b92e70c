package dev.heddle.internal.explore.replay;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.diagnosis.recording.KeySteps;
import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.diagnosis.recording.Recorders;
import dev.heddle.internal.diagnosis.recording.Revision;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.job.Job;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.ScheduleException;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Ending;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the one execution that a schedule file holds. */
public final class ReplayJob implements Job {
  /** In a new JVM, the first runs may still fill caches that the recorded one found full. */
  private static final int WARM_UPS = 2;

  private static final int MAX_RUNS = 200;

  private final Path file;
  private final Schedule schedule;
  private final Runner runner;
  private final Recorders recorders;
  private final Tally tally = new Tally();

  public ReplayJob(Request request, Instrumenter agent, Path file, Schedule schedule) {
    this.file = file;
    this.schedule = schedule;
    List<String> refinements = new ArrayList<>();
    VirtualTime.Origin origin = VirtualTime.Origin.now();
    for (String refinement : schedule.watched()) {
      VirtualTime.Origin recorded = VirtualTime.Origin.parse(refinement);
      if (recorded != null) {
        origin = recorded;
      } else if (!refinement.equals(Revision.MARKER)
          && !refinement.equals(Venue.of(schedule).marker)) {
        refinements.add(refinement);
      }
    }
    refinements.add(Refinements.REPLAY);
    this.runner =
        new Runner(
            request.with(settings(request), request.keepEffects()), agent, refinements, null);
    runner.time().startFrom(origin);
    this.recorders = new Recorders(runner);
  }

  @Override
  public Runner runner() {
    return runner;
  }

  @Override
  public Tally tally() {
    return tally;
  }

  @Override
  public void run() {
    ScheduleException mismatch = follow();
    boolean migrated =
        !Revision.isCurrent(schedule)
            && !new RecordedFailure(schedule).is(tally.failure)
            && migrate();
    if (mismatch != null && !migrated) {
      throw mismatch;
    }
  }

  private boolean migrate() {
    runner.output.keep();
    Tally found = new Migration(schedule, file, runner).find();
    if (found == null) {
      return false;
    }
    tally.restart();
    tally.executions = 1;
    found.outcomes().forEach(tally::observe);
    tally.failure = found.failure;
    tally.races.clear();
    tally.races.putAll(found.races);
    tally.gaps.clear();
    tally.warnings.add(
        "Another release wrote "
            + file
            + ", and today's steps differ from it. The execution"
            + " shown is one that fails in the same way.");
    return true;
  }

  /** Keeps to the file step for step. Returns the error if the program does not. */
  private @Nullable ScheduleException follow() {
    for (int runs = 0, mismatches = 0; !runner.isOutOfTime(); runs++) {
      if (runs > MAX_RUNS) {
        tally.gaps.add("Every run changes what the next starts from, so none is the replay.");
        return null;
      }
      Recorder recorder = recorders.next().toTheEnd(KeySteps.NONE);
      Follower follower =
          new Follower(runner.machine(), runner.strands(), schedule.steps(), recorder);
      List<String> refinements = runner.refinements().keys();
      Ending ending = runner.run(follower, recorder);
      if (follower.hasStrayed()) {
        // Another execution's refinements would change this one's steps.
        runner.refinements().restore(refinements);
      } else if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return null;
      } else if (ending.isDiscarded() || ending.kind() == Ending.Kind.OUT_OF_TIME) {
        continue;
      }
      String difference = follower.difference();
      if (difference == null) {
        conclude(ending, recorder);
        return null;
      } else if (++mismatches > WARM_UPS || runner.isOutOfTime()) {
        return mismatch(difference, ending);
      }
    }
    tally.gaps.add("The replay ran out of time.");
    return null;
  }

  private void conclude(Ending ending, Recorder recorder) {
    tally.executions = 1;
    tally.observe(runner.outcomes());
    Explainer explainer = Explainer.ofReplay(schedule, runner, tally, file);
    if (recorder.hasHurried()) {
      // Only now is it known which steps need their stacks.
      explainer.explain(ending, runner.machine().actions());
    } else {
      explainer.report(ending, recorder);
    }
    if (tally.failure == null) {
      tally.gaps.add("The replayed execution no longer fails. No other execution was run.");
    }
  }

  private ScheduleException mismatch(String difference, Ending ending) {
    int jdk = Runtime.version().feature();
    String advice =
        schedule.jdk() == jdk
            ? " Has the code changed?"
            : " It was recorded on JDK " + schedule.jdk() + ", and this is JDK " + jdk + ".";
    ScheduleException mismatch =
        new ScheduleException("Cannot replay " + file + ": " + difference + "." + advice);
    if (ending.cause() != null) {
      mismatch.addSuppressed(ending.cause());
    }
    return mismatch;
  }

  private Settings settings(Request request) {
    try {
      Settings recorded = SettingsText.apply(Settings.DEFAULTS, schedule.options());
      return SettingsText.apply(request.settings(), SettingsText.ofModel(recorded));
    } catch (IllegalArgumentException e) {
      throw new ScheduleException("Cannot replay " + file + ": " + e.getMessage());
    }
  }
}
