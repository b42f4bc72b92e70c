package dev.heddle.samples.weak.races;

import dev.heddle.samples.Threads;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of the language's happens-before edges, with the edge and without it. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class LanguageEdgesTest {
  private interface Program {
    void run(Box box) throws Exception;
  }

  private final boolean edge;

  LanguageEdgesTest(boolean edge) {
    this.edge = edge;
  }

  @Test
  void monitor() {
    check(
        box -> {
          Object other = edge ? box : new Object();
          Threads.runTogether(() -> holding(box, box::write), () -> holding(other, box::read));
        });
  }

  @Test
  void start() {
    check(
        box -> {
          Thread reader = new Thread(box::read);
          if (edge) {
            box.write();
            reader.start();
          } else {
            reader.start();
            box.write();
          }
          reader.join();
        });
  }

  @Test
  void join() {
    check(
        box -> {
          Thread writer = Threads.start(box::write);
          if (edge) {
            writer.join();
          } else {
            Thread.sleep(1000);
          }
          box.read();
        });
  }

  @Test
  void isAlive() {
    check(
        box -> {
          Thread writer = Threads.start(box::write);
          Thread watched = edge ? writer : Threads.start(() -> {});
          while (watched.isAlive()) {
            Thread.onSpinWait();
          }
          box.read();
        });
  }

  @Test
  void interruptSeenByPolling() {
    interruptSeenBy(
        () -> {
          while (!Thread.interrupted()) {
            Thread.onSpinWait();
          }
        });
  }

  @Test
  void interruptSeenAsAnException() {
    interruptSeenBy(
        () -> {
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException expected) {
            // The only way out, and the point at which the interrupt is seen.
          }
        });
  }

  private void interruptSeenBy(Runnable notice) {
    check(
        box -> {
          Thread reader =
              Threads.start(
                  () -> {
                    notice.run();
                    box.read();
                  });
          if (edge) {
            box.write();
            reader.interrupt();
          } else {
            reader.interrupt();
            box.write();
          }
          reader.join();
        });
  }

  private static void holding(Object monitor, Runnable action) {
    synchronized (monitor) {
      action.run();
    }
  }

  private void check(Program program) {
    Box.assertRacesUnless(edge, () -> program.run(new Box()));
  }
}
