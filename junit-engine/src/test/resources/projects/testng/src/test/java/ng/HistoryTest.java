package ng;

import static org.testng.Assert.assertEquals;

import org.testng.IRetryAnalyzer;
import org.testng.ITestResult;
import org.testng.annotations.Test;

/** Tests that count on what ran before them. */
public class HistoryTest {
  private int expected;
  private int runs;

  public static class Twice implements IRetryAnalyzer {
    private int retries;

    @Override
    public boolean retry(ITestResult result) {
      return retries++ < 2;
    }
  }

  @Test(groups = "first")
  public void prepares() {
    expected = 2;
  }

  @Test(dependsOnGroups = "first")
  public void followsAGroup() throws InterruptedException {
    assertEquals(new Counter().addTwo(true), expected);
  }

  @Test(invocationCount = 3)
  public void racesOnce() throws InterruptedException {
    assertEquals(new Counter().addTwo(++runs == 2), 2);
  }

  @Test(retryAnalyzer = Twice.class)
  public void isRetried() throws InterruptedException {
    assertEquals(new Counter().addTwo(true), 2);
  }
}
