package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** Tests without threads that would each make a search start again. */
class OnceTest {
  static final List<String> PLUGINS = new ArrayList<>();
  static final int[] SLOTS = new int[1];

  @TempDir static Path runs;

  static class Plugin {
    static final String MODE = System.getProperty("shop.mode");

    static {
      PLUGINS.add("plugin");
    }
  }

  @BeforeEach
  void failsTheSecondTime(TestInfo test) throws IOException {
    Files.createFile(runs.resolve(test.getTestMethod().orElseThrow().getName()));
  }

  @Test
  void initialisesAClassThatSeesAndChangesItsWrites() {
    System.setProperty("shop.mode", "test");
    PLUGINS.add("own");
    assertEquals("test", Plugin.MODE);
    assertEquals(List.of("own", "plugin"), PLUGINS);
  }

  @Test
  void asksForALocksQueue() {
    assertFalse(new ReentrantLock().hasQueuedThreads());
  }

  @Test
  void readsAnElementAsVolatileAfterAPlainWrite() {
    SLOTS[0] = 1;
    assertEquals(1, (int) MethodHandles.arrayElementVarHandle(int[].class).getVolatile(SLOTS, 0));
  }

  @Test
  void loopsOnStateThatIsNotSeen() {
    Path path = Path.of("a", "b", "c", "d", "e", "f");
    Iterator<Path> names = path.iterator();
    while (names.hasNext()) {
      names.next();
    }
    assertFalse(names.hasNext());
  }
}
