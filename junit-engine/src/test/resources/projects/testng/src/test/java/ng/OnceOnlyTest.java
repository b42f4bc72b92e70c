package ng;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class OnceOnlyTest {
  private final StringBuilder log = new StringBuilder("Once:");
  private int sum = 2;

  @BeforeMethod(firstTimeOnly = true)
  public void open() {
    log.append(" open");
  }

  @Test(invocationCount = 2)
  public void adds() throws InterruptedException {
    log.append(" adds");
    sum = new Counter().addTwo(true);
  }

  @AfterMethod(lastTimeOnly = true)
  public void check() {
    log.append(" check");
    assertEquals(sum, 2);
  }

  @AfterClass
  public void end() {
    System.out.println(log + ".");
  }
}
