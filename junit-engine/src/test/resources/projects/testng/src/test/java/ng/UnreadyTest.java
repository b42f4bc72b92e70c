package ng;

import org.testng.SkipException;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class UnreadyTest {
  private int refusals;

  @BeforeMethod
  public void refuse() {
    refusals++;
    throw new SkipException("No database.");
  }

  @Test(expectedExceptions = RuntimeException.class)
  public void isNeverReached() {
    System.out.println("The unready test ran.");
  }

  @Test
  public void isNotReachedEither() {
    System.out.println("The unready test ran.");
  }

  @AfterMethod
  public void close() {
    System.out.println("The unready test ran its tear-down.");
  }

  @AfterMethod(alwaysRun = true)
  public void closeInAnyCase() {
    System.out.println("Closed after " + refusals + " refusal.");
  }
}
