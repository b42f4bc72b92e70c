package ng;

import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class BrokenCase {
  private final StringBuilder log = new StringBuilder("Called:");

  @BeforeMethod
  public void up() {
    log.append(" up");
    throw new IllegalStateException("Not ready.");
  }

  @Test(expectedExceptions = IllegalStateException.class)
  public void first() {
    log.append(" first");
  }

  @Test
  public void second() {
    log.append(" second");
  }

  @AfterMethod(alwaysRun = true)
  public void down() {
    log.append(" down");
  }

  @AfterClass(alwaysRun = true)
  public void end() {
    System.out.println(log + ".");
  }
}
