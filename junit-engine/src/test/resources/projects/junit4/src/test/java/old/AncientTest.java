package old;

public class AncientTest extends junit.framework.TestCase {
  private int count;

  public void testJoins() throws InterruptedException {
    Thread other = new Thread(() -> count++);
    other.start();
    other.join();
    assertEquals(1, count);
  }
}
