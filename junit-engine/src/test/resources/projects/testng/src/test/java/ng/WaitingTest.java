package ng;

import java.util.concurrent.CountDownLatch;
import org.testng.annotations.Test;

public class WaitingTest {
  private final CountDownLatch olderThanTheTest = new CountDownLatch(1);

  @Test
  public void mayWaitForEver() throws InterruptedException {
    if (new Counter().addTwo(true) == 1) {
      olderThanTheTest.await();
    }
  }
}
