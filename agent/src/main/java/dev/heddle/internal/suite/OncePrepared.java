package dev.heddle.internal.suite;

/** Remembers whether what the framework made ready for a test has been used up. */
final class OncePrepared implements SuiteTest {
  private final SuiteTest test;
  private boolean used;

  OncePrepared(SuiteTest test) {
    this.test = test;
  }

  void runOnceMore() throws Throwable {
    if (used) {
      runAfresh();
    } else {
      runPrepared();
    }
  }

  @Override
  public void runPrepared() throws Throwable {
    used = true;
    test.runPrepared();
  }

  @Override
  public void runAfresh() throws Throwable {
    test.runAfresh();
  }

  @Override
  public boolean preparedWithThreads() {
    return test.preparedWithThreads();
  }
}
