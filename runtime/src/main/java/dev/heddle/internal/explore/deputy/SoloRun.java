package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.output.Withheld;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.worker.Message;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole exploration in a worker, for a parent in which threads of earlier tests are in the way.
 */
final class SoloRun {
  private SoloRun() {}

  static Message.Findings explore(Message.Brief brief, Errand errand) {
    // Without its effects, the test leaves the worker as fresh as it was.
    Request request =
        new Request(brief.settings(), brief.test(), errand.body(), false, brief.venue());
    List<Message.Printout> output = new ArrayList<>();
    try (Withheld withheld = Withheld.open()) {
      Comparison comparison = Comparison.run(request, brief.models());
      Result decisive = comparison.decisive();
      withheld.copy(
          comparison.results().indexOf(decisive),
          (stream, bytes) -> output.add(new Message.Printout(stream == System.err, bytes)));
      String doubt = brief.judges() ? errand.doubt(decisive) : "";
      Message.Answer answer = new Message.Answer(0, comparison.results(), null);
      return new Message.Findings(
          brief.id(), answer, errand.everPassed(), doubt, errand.hasSetUp(), output);
    } catch (IllegalArgumentException refusal) {
      return new Message.Findings(
          brief.id(), new Message.Answer(0, List.of(), refusal), false, "", false, output);
    }
  }
}
