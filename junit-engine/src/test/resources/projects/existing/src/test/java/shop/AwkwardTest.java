package shop;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.ObjectName;
import javax.management.timer.Timer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Green tests that an exploration could break. */
class AwkwardTest {
  @TempDir static Path shared;

  private int late;

  @Test
  void leavesAFile() throws Exception {
    Files.createFile(shared.resolve("once"));
    assertEquals(2, Threads.race());
  }

  @Test
  void letsAThreadDie() throws Exception {
    Thread doomed = new Thread(() -> Integer.parseInt("on purpose"));
    doomed.start();
    doomed.join();
    assertEquals(Thread.State.TERMINATED, doomed.getState());
  }

  @Test
  void letsAThreadDieAfterItsEnd() {
    Thread doomed =
        new Thread(
            () -> {
              late++;
              Integer.parseInt("on purpose");
            });
    doomed.start();
    assertTrue(late < 2);
  }

  @Test
  void needsARealThread() {
    assertTrue(
        ManagementFactory.getThreadMXBean().getThreadInfo(Thread.currentThread().getId()) != null);
  }

  @Test
  void registersABean() throws Exception {
    ObjectName name = new ObjectName("shop:type=Timer");
    ManagementFactory.getPlatformMBeanServer().registerMBean(new Timer(), name);
    assertEquals(2, Threads.race());
  }

  @Nested
  class Threadless {
    Threadless() throws IOException {
      note("made ");
    }

    @Test
    void runsOnce() throws IOException {
      note("ran");
      assertEquals("made ran", Files.readString(Path.of("target/threadless.txt")).strip());
    }

    private void note(String text) throws IOException {
      Files.writeString(Path.of("target/threadless.txt"), text, CREATE, APPEND);
    }
  }
}
