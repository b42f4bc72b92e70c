package dev.heddle.samples.libraries;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Verdict;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LibraryBugsTest {
  @ParameterizedTest
  @EnumSource
  void failsOnlyOnTheBuggyRelease(LibraryBug bug) throws Exception {
    Exploration buggy = Heddle.explore(bug.onBuggyRelease());
    assertEquals(Optional.of(bug.kind), buggy.failure().map(Failure::kind), buggy::toString);

    // Some of these spaces are vast, so the fix gets twice the search that exposed the bug.
    long budget = Math.max(500, 2 * buggy.executions());
    Exploration fixed =
        Heddle.explore(Options.defaults().withMaxExecutions(budget), bug.onFixedRelease());
    assertNotEquals(Verdict.FAILED, fixed.verdict(), fixed::toString);
  }
}
