package ng;

import java.util.concurrent.CyclicBarrier;
import org.testng.annotations.Test;

/** In a parallel suite, its wait could keep another test from being explored. */
public class PooledCase {
  private final CyclicBarrier both = new CyclicBarrier(2);

  @Test(invocationCount = 2, threadPoolSize = 2)
  public void meetsItself() throws Exception {
    both.await();
  }
}
