package dev.heddle.internal.explore.compare;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.Settings.Model;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.report.result.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/**
 * One test's results under several memory models.
 *
 * @param results at least one, the strongest model first
 */
public record Comparison(List<Result> results) {

  /** Explores once under each model. A replay has the model of its file, so it runs only once. */
  public static Comparison run(Request request, List<Model> models) {
    if (models.isEmpty()) {
      throw new IllegalArgumentException("A comparison needs at least one memory model.");
    }
    if (request.settings().replay() != null) {
      return new Comparison(List.of(Explorer.run(request)));
    }
    EnumSet<Model> distinct = EnumSet.copyOf(models);
    if (distinct.size() > 1 && request.settings().checkpoint() != null) {
      throw new IllegalArgumentException("A checkpoint holds one search, so it takes one model.");
    }
    List<Result> results = new ArrayList<>();
    for (Model model : distinct) {
      // Every model must start from the same heap, and a test that fails leaves nothing behind.
      boolean keepEffects =
          request.keepEffects()
              && results.size() == distinct.size() - 1
              && results.stream().allMatch(result -> result.failure() == null);
      Settings settings =
          SettingsText.apply(request.settings(), Map.of(Option.MEMORY_MODEL.key(), model.name()));
      results.add(Explorer.run(request.with(settings, keepEffects)));
    }
    return new Comparison(List.copyOf(results));
  }

  /** The result that decides the test: the first that failed, else the first that is no proof. */
  public Result decisive() {
    return results.stream()
        .min(Comparator.comparing((Result r) -> r.failure() == null).thenComparing(Result::isProof))
        .orElseThrow();
  }

  public List<Outcome> outcomes() {
    return Outcome.of(results);
  }

  /** Each model's verdict line, then the outcomes by model. */
  public String table() {
    return OutcomeTable.of(this);
  }
}
