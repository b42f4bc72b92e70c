package dev.heddle.samples.linearizability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The map of JCTools is left to the library bugs, which have its old release. */
class BuggyStructuresTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NON_BLOCKING_HASH_MAP")
  void theOperationsAloneShowTheBugAndItReplays(BuggyStructure structure) {
    Scenario check = () -> structure.operations().check(2, 6);

    Failure failure = Heddle.explore(check).failure().orElseThrow();

    assertTrue(failure.message().contains("Not linearizable"), failure.message());
    assertEquals(Verdict.FAILED, Heddle.replay(failure.schedule(), check).verdict());
  }
}
