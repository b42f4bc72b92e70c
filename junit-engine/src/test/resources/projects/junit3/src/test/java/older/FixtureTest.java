package older;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import junit.framework.TestCase;

public class FixtureTest extends TestCase {
  private ExecutorService pool;
  private int count;

  @Override
  protected void setUp() {
    assertNull(pool);
    pool = Executors.newSingleThreadExecutor();
  }

  @Override
  protected void tearDown() {
    pool.shutdown();
  }

  public void testLosesAnUpdate() throws Exception {
    Future<?> other = pool.submit(() -> count++);
    count++;
    other.get();
    assertEquals(2, count);
  }

  public void testWaits() throws Exception {
    pool.submit(() -> count++).get();
    assertEquals(2, ++count);
  }
}
