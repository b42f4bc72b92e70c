package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Learning;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.ScheduleException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the one execution that a schedule file holds. */
final class Replay implements Job {
  /** In a new JVM, the first runs may still fill caches that the recorded one found full. */
  private static final int WARM_UPS = 2;

  private final Path file;
  private final Schedule schedule;
  private final Runner runner;
  private final Tally tally = new Tally();

  Replay(Request request, Instrumenter agent, Path file, Schedule schedule) {
    this.file = file;
    this.schedule = schedule;
    List<String> lessons = new ArrayList<>();
    Time.Origin origin = Time.Origin.now();
    for (String lesson : schedule.watched()) {
      Time.Origin recorded = Time.Origin.parse(lesson);
      if (recorded == null) {
        lessons.add(lesson);
      } else {
        origin = recorded;
      }
    }
    lessons.add(Learning.REPLAY);
    this.runner = new Runner(request, settings(request), agent, lessons, origin);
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
    for (int mismatches = 0; !runner.execution.outOfTime; ) {
      Recorder recorder = runner.newRecorder().toTheEnd();
      Follower follower = new Follower(runner.execution, schedule.steps(), recorder);
      List<String> lessons = runner.execution.learning.lessons.keys();
      Ending ending = runner.run(follower, recorder);
      if (follower.hasStrayed()) {
        // What another execution teaches would change this one's steps.
        runner.execution.learning.restore(lessons);
      } else if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return;
      } else if (ending.taughtSomething() || ending.kind() == Ending.Kind.OUT_OF_TIME) {
        continue;
      }
      String difference = follower.difference();
      if (difference == null) {
        conclude(ending, recorder);
        return;
      } else if (++mismatches > WARM_UPS || runner.execution.outOfTime) {
        throw mismatch(difference, ending);
      }
    }
    tally.gaps.add("The replay ran out of time.");
  }

  private void conclude(Ending ending, Recorder recorder) {
    tally.executions = 1;
    tally.observe(runner.execution.outcomes);
    Explainer.ofReplay(schedule, runner, tally, file).report(ending, recorder);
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
