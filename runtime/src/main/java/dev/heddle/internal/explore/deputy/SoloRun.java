package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.output.Withheld;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.worker.Message;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole exploration in a worker, for a parent in which threads of earlier tests are in the way.
 */
final class SoloRun {
  /** This class is not rewritten, so no rollback undoes it. */
  private boolean passed;

  private SoloRun() {}

  static Message.Findings explore(Message.Brief brief, Errand errand) {
    SoloRun run = new SoloRun();
    // Without its effects, the test leaves the worker as fresh as it was.
    Request request =
        new Request(
            brief.settings(),
            brief.test(),
            run.noting(errand.body()),
            false,
            brief.venue(),
            brief.subject());
    List<Message.Printout> output = new ArrayList<>();
    try (Withheld withheld = Withheld.open()) {
      Comparison comparison = Comparison.run(request, brief.models());
      Result decisive = comparison.decisive();
      withheld.copy(
          comparison.results().indexOf(decisive),
          (stream, bytes) -> output.add(new Message.Printout(stream == System.err, bytes)));
      Finding failure = brief.settings().replay() == null ? decisive.failure() : null;
      String doubt = failure == null ? "" : errand.doubt(failure, decisive.settings(), run.passed);
      Message.Answer answer = new Message.Answer(0, comparison.results(), null);
      return new Message.Findings(brief.id(), answer, run.passed, doubt, errand.hasSetUp(), output);
    } catch (IllegalArgumentException refusal) {
      return new Message.Findings(
          brief.id(), new Message.Answer(0, List.of(), refusal), false, "", false, output);
    }
  }

  private Body noting(Body test) {
    return () -> {
      test.run();
      passed = true;
    };
  }
}
