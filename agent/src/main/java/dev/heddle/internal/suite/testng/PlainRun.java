package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.run.ExplorationLock;
import org.jspecify.annotations.Nullable;

/** A normal run that decides a test. TestNG makes every call itself, and judges what it sees. */
final class PlainRun {
  private final Fixtures fixtures;
  private final HeldCall test;
  private final Judge judge;
  private final ExplorationLock.Work skips;
  private boolean ran;
  private @Nullable Object returned;
  private @Nullable Throwable thrown;
  private boolean failed;

  /** The work asks TestNG whether a failed set-up now rules the test out. */
  PlainRun(Fixtures fixtures, HeldCall test, Judge judge, ExplorationLock.Work skips) {
    this.fixtures = fixtures;
    this.test = test;
    this.judge = judge;
    this.skips = skips;
  }

  /** Throws the failure for Heddle's summary. TestNG gets {@link #outcome} instead. */
  void run(boolean setUpIsDue) throws Throwable {
    ran = true;
    failed = true;
    returned = true;
    if (setUpIsDue) {
      judge.reset();
      Throwable unready = fixtures.catchUp();
      judge.begin();
      if (Boolean.TRUE.equals(skips.run())) {
        throw judge.skip(unready);
      }
    }
    try {
      returned = test.proceed();
    } catch (Throwable e) {
      thrown = e;
    }
    Throwable failure = judge.failure(thrown == null ? null : SuiteMethod.unwrapped(thrown));
    if (failure != null) {
      throw failure;
    }
    failed = false;
  }

  boolean hasRun() {
    return ran;
  }

  boolean hasFailed() {
    return failed;
  }

  /** Returns or throws what TestNG's own call of the test did. */
  @Nullable Object outcome() throws Throwable {
    if (thrown != null) {
      throw thrown;
    }
    return returned;
  }
}
