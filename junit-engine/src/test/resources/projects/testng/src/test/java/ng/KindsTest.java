package ng;

import static org.testng.Assert.assertEquals;

import org.testng.SkipException;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

public class KindsTest {
  @DataProvider(parallel = true)
  public Object[][] races() {
    return new Object[][] {{false}, {true}, {true}};
  }

  @Test(dataProvider = "races")
  public void rows(boolean races) throws InterruptedException {
    assertEquals(new Counter().addTwo(races), 2);
  }

  @Test(dependsOnMethods = "rows")
  public void dependsOnAFailure() {
    throw new AssertionError("It is to be skipped.");
  }

  @Test(expectedExceptions = IllegalStateException.class, expectedExceptionsMessageRegExp = "has 2")
  public void expects() throws InterruptedException {
    throw new IllegalStateException("has " + new Counter().addTwo(false));
  }

  @Test(expectedExceptions = Throwable.class)
  public void mayNotThrow() throws InterruptedException {
    if (new Counter().addTwo(true) == 2) {
      throw new IllegalStateException();
    }
  }

  @Test(invocationCount = 2)
  public void repeats() throws InterruptedException {
    assertEquals(new Counter().addTwo(false), 2);
  }

  @Test
  public void skips() {
    throw new SkipException("Not today.");
  }
}
