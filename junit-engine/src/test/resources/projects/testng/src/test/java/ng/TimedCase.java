package ng;

import static org.testng.Assert.assertEquals;

import java.util.concurrent.atomic.AtomicInteger;
import org.testng.annotations.Parameters;
import org.testng.annotations.Test;

/** For a suite whose time-out is shorter than the search. */
public class TimedCase {
  @Test
  public void isLarge() throws InterruptedException {
    AtomicInteger value = new AtomicInteger();
    Thread[] threads = new Thread[6];
    for (int i = 0; i < threads.length; i++) {
      int own = i;
      threads[i] =
          new Thread(
              () -> {
                for (int j = 0; j < 6; j++) {
                  value.set(value.get() * 3 + own);
                }
              });
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Parameters("expected")
  @Test(dependsOnMethods = "isLarge")
  public void takesAParameter(int expected) throws InterruptedException {
    assertEquals(new Counter().addTwo(true), expected);
  }
}
