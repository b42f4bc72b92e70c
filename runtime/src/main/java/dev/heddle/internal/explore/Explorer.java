package dev.heddle.internal.explore;

import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.hook.ScenarioCalls;
import dev.heddle.internal.report.Result;
import dev.heddle.internal.sched.Frames;
import java.lang.reflect.InvocationTargetException;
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
      Job job = Job.of(request, agent);
      Result result = Watchdog.supervise(job);
      Tally tally = job.tally();
      if (tally.failure == null
          || tally.weakness == Weakness.NONE
          || !request.settings().advice()
          || request.settings().replay() != null) {
        return result;
      }
      tally.failure = new Adviser(request, agent, tally.failure).advise(tally.weakness);
      return tally.result(result.settings(), result.elapsed());
    }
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
      ScenarioCalls.enable();
    }
    return instrumenter;
  }
}
