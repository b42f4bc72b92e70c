package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.MethodName.class)
class OrderedTest {
  final ExecutorService shared = Executors.newSingleThreadExecutor();
  int total;

  @Test
  void aAdds() throws Exception {
    total += Threads.race();
    assertEquals(2, total);
  }

  @Test
  void bLeavesAWorker() throws Exception {
    total += shared.submit(() -> 1).get();
    assertEquals(3, total);
  }

  @Test
  void cUsesThatWorker() throws Exception {
    total += shared.submit(() -> 1).get();
    assertEquals(4, total);
  }

  @AfterAll
  void allWereSeen() {
    shared.shutdown();
    assertEquals(4, total);
  }
}
