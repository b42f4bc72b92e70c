package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.explore.checkpoint.WarmUps;
import dev.heddle.internal.explore.job.Job;
import dev.heddle.internal.explore.sharing.FirstExecution;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.worker.Inbox;
import dev.heddle.internal.worker.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A worker's share in one search: it gets ready, and then carries out orders until that is over.
 */
final class PartJob implements Job {
  /** A new JVM needs some executions to initialise its classes and fill its caches. */
  private static final int MOST_REHEARSALS = 30;

  private static final int MOST_COMPARISONS = 3;

  private final Message.Brief brief;
  private final Message.Plan plan;
  private final Inbox inbox;
  private final Runner runner;
  private final Tally tally = new Tally();
  private @Nullable Message last;

  private PartJob(Message.Brief brief, Body body, Inbox inbox, Instrumenter agent) {
    this.brief = brief;
    this.plan = Objects.requireNonNull(brief.plan());
    this.inbox = inbox;
    // The parent keeps the time.
    Settings settings =
        SettingsText.apply(brief.settings(), Map.of(Option.TIME_LIMIT.key(), "none"));
    runner =
        new Runner(
            new Request(settings, brief.test(), body, false), agent, plan.refinements(), null);
    runner.strands().introduce(plan.threads());
    runner.time().startFrom(plan.origin());
  }

  /** Returns the message that ended it, if one did. */
  static @Nullable Message serve(Message.Brief brief, Body body, Inbox inbox) {
    PartJob job = Explorer.supervise(agent -> new PartJob(brief, body, inbox, agent));
    if (job.runner.runningThread() != null) {
      // A thread is stuck, so this JVM is of no more use. The parent will see that for itself.
      Runtime.getRuntime().halt(1);
    }
    return job.last;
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
    WarmUps.repeat(plan.warmUps(), runner);
    String obstacle = compare();
    if (!obstacle.isEmpty()) {
      inbox.send(new Message.Unfit(brief.id(), obstacle));
      return;
    }
    Shift shift = new Shift(runner, inbox, plan.search());
    inbox.send(new Message.Ready(brief.id(), 1, 0));
    for (last = inbox.next(); last instanceof Message.Order order; last = inbox.next()) {
      if (order.brief() == brief.id()) {
        inbox.send(shift.carryOut(order));
      }
    }
  }

  private String compare() {
    FirstExecution first = new FirstExecution(runner, this::rehearse);
    boolean same = false;
    for (int i = 0; i < MOST_COMPARISONS && !same; i++) {
      same = Long.valueOf(plan.digest()).equals(first.digest(plan.names()));
    }
    List<String> gaps = new ArrayList<>(runner.gaps().sentences());
    gaps.addAll(runner.agent.failures());
    gaps.removeAll(plan.gaps());
    if (!gaps.isEmpty()) {
      return "a worker met something that this JVM had not (" + gaps.get(0) + ")";
    }
    return same ? "" : "its first execution in a worker was not the same as here";
  }

  private boolean rehearse() {
    Ending ending = Ending.of(Ending.Kind.RETRY);
    for (int i = 0; i < MOST_REHEARSALS && ending.isDiscarded(); i++) {
      ending = runner.attempt(new Script(runner.machine()), null);
    }
    runner.races().forget();
    return ending.kind().isQuiet();
  }
}
