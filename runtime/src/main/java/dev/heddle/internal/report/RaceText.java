package dev.heddle.internal.report;

import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.report.table.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Data races in words. Those inside a library are seldom the reader's, so they share a line. */
final class RaceText {
  private static final int MAX_RACES = 10;

  private RaceText() {}

  /** Each race of one test's results once. */
  static List<String> of(List<Result> results) {
    Set<Set<String>> seen = new HashSet<>();
    List<Race> listed = new ArrayList<>();
    Map<String, List<Race>> byLibrary = new TreeMap<>();
    for (Result result : results) {
      for (Race race : result.races()) {
        boolean isNew =
            seen.add(new HashSet<>(List.of(race.location(), race.first(), race.second())));
        if (isNew && (race.library().isEmpty() || result.settings().libraryRaces())) {
          listed.add(race);
        } else if (isNew) {
          byLibrary.computeIfAbsent(race.library(), first -> new ArrayList<>()).add(race);
        }
      }
    }
    boolean all = results.stream().anyMatch(result -> result.settings().libraryRaces());
    int shown = all ? listed.size() : Math.min(listed.size(), MAX_RACES);
    List<String> lines = new ArrayList<>();
    listed.subList(0, shown).forEach(race -> lines.add(of(race)));
    if (listed.size() > shown) {
      lines.add("... and " + Text.count(listed.size() - shown, "more data race"));
    }
    byLibrary.forEach((library, races) -> lines.add(folded(library, races)));
    return lines;
  }

  /** Both accesses, and the schedule if one was saved. */
  static String of(Race race) {
    String name = race.name().isEmpty() ? "" : " (" + race.name() + ")";
    return String.join(
            "\n  ",
            "Data race on " + Text.escape(race.location() + name) + ":",
            Text.block(race.first(), "  "),
            Text.block(race.second(), "  "))
        + (race.schedule() == null
            ? ""
            : "\n  Schedule: " + Text.escape(race.schedule().toString()));
  }

  /** It names a line of the reader's, since the fault may be a missing lock around that call. */
  private static String folded(String library, List<Race> races) {
    Race first =
        races.stream().filter(race -> !race.calledAt().isEmpty()).findFirst().orElse(races.get(0));
    return Text.escape(
        Text.count(races.size(), "data race")
            + (" inside " + library + (races.size() == 1 ? ", on " : ", as on ") + first.location())
            + (first.calledAt().isEmpty() ? "" : " from " + first.calledAt())
            + " (see libraryRaces=true)");
  }
}
