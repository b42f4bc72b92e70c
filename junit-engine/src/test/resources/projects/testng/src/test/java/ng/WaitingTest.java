package ng;

import java.util.concurrent.CountDownLatch;
import org.testng.annotations.Test;
import org.testng.internal.thread.ThreadTimeoutException;

public class WaitingTest {
  private final CountDownLatch olderThanTheTest = new CountDownLatch(1);

  @Test(timeOut = 100, expectedExceptions = ThreadTimeoutException.class)
  public void isMeantToOverrun() throws InterruptedException {
    new Counter().addTwo(false);
    Thread.sleep(500);
  }

  @Test
  public void mayWaitForEver() throws InterruptedException {
    if (new Counter().addTwo(true) == 1) {
      olderThanTheTest.await();
    }
  }
}
