package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.ScViolation;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.advice.Adviser;
import dev.heddle.internal.explore.job.Job;
import dev.heddle.internal.explore.job.SearchJob;
import dev.heddle.internal.explore.job.Watchdog;
import dev.heddle.internal.explore.replay.ReplayJob;
import dev.heddle.internal.hook.environment.ScenarioCalls;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.file.ScheduleFiles;
import dev.heddle.internal.scheduler.carrier.CarrierThread;
import dev.heddle.internal.scheduler.step.Frames;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs explorations, one at a time, since each rolls the one heap back. */
public final class Explorer {
  private static final String AGENT = "dev.heddle.internal.agent.Agent";

  private static @Nullable Instrumenter instrumenter;

  private Explorer() {}

  /** Attaches the agent, unless it is there. Classes loaded after this are rewritten best. */
  public static void prepare() {
    if (!(Thread.currentThread() instanceof CarrierThread)) {
      instrumenter();
    }
  }

  public static Result run(Request request) {
    if (Thread.currentThread() instanceof CarrierThread) {
      throw new IllegalStateException("An exploration cannot be started inside another.");
    }
    synchronized (Explorer.class) {
      Instrumenter agent = instrumenter();
      Job job = jobFor(request, agent);
      Result result = Watchdog.supervise(job);
      Tally tally = job.tally();
      if (tally.failure == null
          || tally.violation == ScViolation.NONE
          || !request.settings().advice()
          || request.settings().replay() != null) {
        return result;
      }
      tally.failure = new Adviser(request, agent, tally.failure).advise(tally.violation);
      return tally.result(result.settings(), result.elapsed());
    }
  }

  public static boolean hasSubclass(String className) {
    return instrumenter().hasSubclass(className);
  }

  /** Runs a job that keeps its findings to itself. */
  public static synchronized <J extends Job> J supervise(Function<Instrumenter, J> maker) {
    J job = maker.apply(instrumenter());
    Watchdog.supervise(job);
    return job;
  }

  private static Job jobFor(Request request, Instrumenter agent) {
    Path file = request.settings().replay();
    if (file == null && request.settings().strategy() == Settings.Strategy.SOLVE) {
      return SolverBackend.find().jobFor(request, agent);
    }
    return file == null
        ? new SearchJob(request, agent)
        : new ReplayJob(request, agent, file, ScheduleFiles.read(file));
  }

  private static synchronized Instrumenter instrumenter() {
    if (instrumenter == null) {
      try {
        instrumenter = (Instrumenter) Class.forName(AGENT).getMethod("attach").invoke(null);
      } catch (InvocationTargetException e) {
        throw new IllegalStateException(e.getTargetException().getMessage(), e.getCause());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("heddle-agent is not on the class path.", e);
      }
      Frames.recogniseProgramBy(instrumenter::isProgram);
      Frames.mapLinesBy(instrumenter.debugInfo());
      ScenarioCalls.enable();
    }
    return instrumenter;
  }
}
