package dev.heddle.internal.suite.run;

/** Remembers whether what the framework made ready for a test has been used up. */
public final class OncePrepared implements SuiteTest {
  private final SuiteTest test;
  private boolean used;

  public OncePrepared(SuiteTest test) {
    this.test = test;
  }

  public void runOnceMore() throws Throwable {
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
  public String subject() {
    return test.subject();
  }

  @Override
  public boolean preparedWithThreads() {
    return test.preparedWithThreads();
  }
}
