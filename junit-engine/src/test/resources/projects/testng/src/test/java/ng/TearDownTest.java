package ng;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.AfterMethod;
import org.testng.annotations.Test;

public class TearDownTest {
  private int count;
  private Thread other;

  @Test
  public void racesWithItsTearDown() {
    other = new Thread(() -> count++);
    other.start();
  }

  @AfterMethod
  private void check() throws InterruptedException {
    count++;
    other.join();
    assertEquals(count, 2);
  }
}
