package dev.heddle.internal.explore.scenario;

import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.linearizability.Reach;
import dev.heddle.internal.report.table.Text;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.SystematicSearch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows how far a search has come through the sizes of a check's scenarios. */
public final class ScenarioSizes {
  private final Runner runner;
  private @Nullable Reach searched;
  private int largestSampled;

  public ScenarioSizes(Runner runner) {
    this.runner = runner;
  }

  /**
   * To be called after each execution of the search. The parts of a divided one run in any order.
   */
  public void searched(boolean whole) {
    searched = whole ? runner.checks().reach() : null;
  }

  public void sampled() {
    Reach reach = runner.checks().reach();
    largestSampled = Math.max(largestSampled, reach == null ? 0 : reach.size());
  }

  /** For a search that starts again. */
  public void forget() {
    searched = null;
  }

  /**
   * Finds out where a divided search stands, by running the next execution of each part that is
   * left.
   */
  public void probe(List<Part> parts, Supplier<SystematicSearch> searches) {
    forget();
    for (int i = 0; i < parts.size() && runner.checks().wereMet(); i++) {
      SystematicSearch search = searches.get();
      ((Divisible) search).take(parts.get(i));
      search.begin();
      runner.attempt(search, null);
      runner.races().forget();
      Reach reach = runner.checks().reach();
      if (reach == null) {
        forget();
        return;
      }
      // The search comes to later checks first.
      if (searched == null
          || reach.check() > searched.check()
          || (reach.check() == searched.check() && reach.size() < searched.size())) {
        searched = reach;
      }
    }
  }

  /** The smallest size that is not known to pass, for this check. */
  int unfinished(int check) {
    return searched != null && searched.alone() && searched.check() == check
        ? Math.max(1, searched.size())
        : 1;
  }

  /** A sentence for a search that was stopped; empty if it knows of no sizes. */
  public String describe() {
    String samples =
        largestSampled == 0
            ? ""
            : " Random ones of up to " + Text.count(largestSampled, "operation") + " passed too.";
    if (searched == null || searched.size() < 2) {
      return searched == null && largestSampled == 0
          ? ""
          : "No size of scenario was completed." + samples.replace(" too", "");
    }
    return (searched.alone()
            ? "Every"
            : "On the way to check " + searched.check() + " that the search was on, every")
        + (" scenario of up to "
            + Text.count(searched.size() - 1, "operation")
            + " passed, and those of "
            + searched.size())
        + (" were not finished." + samples);
  }
}
