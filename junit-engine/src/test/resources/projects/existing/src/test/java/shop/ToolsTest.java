package shop;

import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.Test;
import org.mockito.InOrder;
import org.slf4j.LoggerFactory;

class ToolsTest {
  static final org.slf4j.Logger LOGBACK = LoggerFactory.getLogger("shop");
  static final org.apache.logging.log4j.Logger LOG4J = LogManager.getLogger("shop");
  static final Ledger SHARED_MOCK = mock(Ledger.class);

  @Test
  void logs() throws Exception {
    LOGBACK.error("through Logback");
    LOG4J.error("through Log4j");
    System.err.println("straight out");
    assertEquals(2, Threads.race());
  }

  @Test
  void awaits() {
    AtomicBoolean done = new AtomicBoolean();
    new Thread(() -> done.set(true)).start();
    await().pollInSameThread().untilTrue(done);
  }

  @Test
  void assertsSoftly() throws Exception {
    int count = Threads.race();
    assertSoftly(softly -> softly.assertThat(count).isEqualTo(2));
  }

  @Test
  void sharesAMock() throws Exception {
    SHARED_MOCK.record("count " + Threads.race());
    verify(SHARED_MOCK).record("count 2");
  }

  @Test
  void waitsForAMock() {
    Runnable task = mock(Runnable.class);
    new Thread(task).start();
    verify(task, timeout(500)).run();
  }

  @Test
  void countsOnTheOrderOfTwoMocks() throws Exception {
    Runnable first = mock(Runnable.class);
    Runnable second = mock(Runnable.class);
    Thread other = new Thread(second);
    other.start();
    first.run();
    other.join();
    InOrder order = inOrder(first, second);
    order.verify(first).run();
    order.verify(second).run();
  }

  @Test
  void racesWithAnInitialiser() throws Exception {
    Thread other = new Thread(() -> assertEquals(4, Mode.NAME.length()));
    other.start();
    System.setProperty("shop.mode", "test");
    other.join();
    System.clearProperty("shop.mode");
  }

  static final class Mode {
    static final String NAME = System.getProperty("shop.mode", "live");
  }
}
