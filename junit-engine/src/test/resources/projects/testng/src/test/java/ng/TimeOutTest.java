package ng;

import org.testng.annotations.Test;

public class TimeOutTest {
  @Test(timeOut = 3_600_000)
  public void staysInTime() throws InterruptedException {
    Thread.sleep(3_000_000);
  }

  @Test(timeOut = 3_600_000)
  public void mayOverrun() throws InterruptedException {
    if (new Counter().addTwo(true) == 1) {
      Thread.sleep(4_000_000);
    }
  }
}
