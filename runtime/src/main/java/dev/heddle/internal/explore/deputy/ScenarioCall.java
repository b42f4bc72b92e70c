package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.WorkerPool;
import java.util.List;
import java.util.Map;

/** A program's call of Heddle. A worker that runs the same program meets its parent there. */
public final class ScenarioCall {
  private ScenarioCall() {}

  public static Comparison explore(Request request, List<Settings.Model> models) {
    Message.Answer answer =
        Strand.current() == null ? Deputy.meetCall(request.test(), request::body) : null;
    if (answer != null && answer.thrown() instanceof RuntimeException thrown) {
      throw thrown;
    } else if (answer != null) {
      return new Comparison(answer.results());
    } else if (Deputy.launchedFor() != null) {
      // The parent has made this call too, with the same files.
      Settings alone =
          SettingsText.apply(
              request.settings(),
              Map.of(
                  Option.WORKERS.key(),
                  "1",
                  Option.CLUSTER.key(),
                  "",
                  Option.CHECKPOINT.key(),
                  ""));
      return Comparison.run(request.with(alone, false), models);
    }
    try {
      Comparison comparison = hereOrElsewhere(request, models);
      WorkerPool.answer(request.test(), comparison.results(), null);
      return comparison;
    } catch (RuntimeException e) {
      WorkerPool.answer(request.test(), List.of(), e);
      throw e;
    }
  }

  private static Comparison hereOrElsewhere(Request request, List<Settings.Model> models) {
    FreshJvm elsewhere = new FreshJvm(request, models);
    FreshVerdict verdict = elsewhere.replay();
    if (verdict == null) {
      Comparison comparison = Comparison.run(request, models);
      verdict = FreshJvm.isNeeded(comparison.results()) ? elsewhere.explore() : null;
      if (verdict == null) {
        return comparison;
      }
    }
    verdict.showOutput();
    return verdict.comparison();
  }
}
