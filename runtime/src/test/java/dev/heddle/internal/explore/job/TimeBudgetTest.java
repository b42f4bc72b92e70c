package dev.heddle.internal.explore.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeBudgetTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void theLimitRunsFromTheFirstExecutionThatCounts() {
    TimeBudget budget = new TimeBudget(2 * SECOND);
    assertThat(budget.isSpent(7 * SECOND, false)).isFalse();
    assertThat(budget.isSpent(8 * SECOND, true)).isFalse();
    assertThat(budget.isSpent(9 * SECOND, true)).isTrue();
  }

  @Test
  void aRestartOfTheSearchGainsNoTime() {
    TimeBudget budget = new TimeBudget(2 * SECOND);
    assertThat(budget.isSpent(SECOND, true)).isFalse();
    assertThat(budget.isSpent(2 * SECOND, false)).isTrue();
  }

  @Test
  void theStartGetsFiveTimesTheLimitAndAtMostTenSeconds() {
    assertThat(new TimeBudget(SECOND).isSpent(6 * SECOND - 1, false)).isFalse();
    assertThat(new TimeBudget(SECOND).isSpent(6 * SECOND, false)).isTrue();
    assertThat(new TimeBudget(30 * SECOND).isSpent(40 * SECOND - 1, false)).isFalse();
    assertThat(new TimeBudget(30 * SECOND).isSpent(40 * SECOND, false)).isTrue();
  }

  @Test
  void noLimitIsNeverSpent() {
    assertThat(new TimeBudget(Long.MAX_VALUE).isSpent(Long.MAX_VALUE / 2, false)).isFalse();
  }
}
