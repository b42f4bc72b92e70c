package old;

import static org.junit.Assert.assertEquals;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CounterTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private ExecutorService pool;
  private int count;

  @Before
  public void open() {
    pool = Executors.newSingleThreadExecutor();
  }

  @After
  public void close() {
    pool.shutdown();
  }

  @Test
  public void losesAnUpdate() throws Exception {
    Future<?> other = pool.submit(() -> count++);
    count++;
    other.get();
    assertEquals(2, count);
  }

  @Test(timeout = 3_600_000)
  public void waits() throws Exception {
    folder.newFile("once");
    Thread.sleep(100);
    assertEquals(1, ++count);
  }

  @Test(expected = NumberFormatException.class)
  public void expects() {
    Integer.parseInt("none");
  }
}
