package bank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.ExploreInterleavings;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Tests that need a thread which the set-up of their class starts. */
@ExploreInterleavings
class OutsidePoolTest {
  private static ExecutorService pool;

  @BeforeAll
  static void startTheWorker() throws Exception {
    pool = Executors.newSingleThreadExecutor();
    pool.submit(() -> {}).get();
  }

  @AfterAll
  static void stopTheWorker() {
    pool.shutdownNow();
  }

  @Test
  void wrong() throws Exception {
    assertEquals(1, pool.submit(() -> 2).get());
  }

  @Test
  void right() throws Exception {
    assertEquals(2, pool.submit(() -> 2).get());
  }
}
