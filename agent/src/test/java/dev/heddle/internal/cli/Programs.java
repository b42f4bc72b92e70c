package dev.heddle.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** The programs that the command line is tried on, compiled as a user would. */
final class Programs {
  private static final String SOURCE =
      """
      public class Demo {
        static int x, y, a, b;

        public static void main(String[] args) throws Exception {
          switch (args[0]) {
            case "lost update" -> {
              both(() -> x++, () -> x++);
              assert x == 2 : System.getProperty("who") + " lost one";
            }
            case "buffering" -> {
              both(() -> { x = 1; a = y; }, () -> { y = 1; b = x; });
              dev.heddle.Heddle.observe(a + "," + b);
            }
            case "exit" -> {
              both(() -> x++, () -> x++);
              System.exit(x == 2 ? 0 : 7);
            }
            case "two calls" -> {
              dev.heddle.Heddle.explore(() -> both(() -> x++, () -> y++));
              var options = dev.heddle.Options.fromSystemProperties();
              System.out.println(dev.heddle.Heddle.explore(options, () -> {
                both(() -> x++, () -> x++);
                assert y++ < 0 : "assertions are off";
                if (x != 2) throw new IllegalStateException(System.getProperty("who"));
              }).failure().orElseThrow());
            }
            case "leftover" -> new Thread(() -> {
              new java.util.concurrent.Semaphore(0).acquireUninterruptibly();
            }, "waiter").start();
            default -> throw new IllegalArgumentException(args[0]);
          }
        }

        static void both(Runnable one, Runnable other) throws InterruptedException {
          Thread thread = new Thread(one);
          thread.start();
          other.run();
          thread.join();
        }
      }

      class NoMain {}
      """;

  private Programs() {}

  static void compileInto(Path classes) throws IOException {
    Path source = Files.writeString(Files.createDirectories(classes).resolve("Demo.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-g", "-cp", Command.JAR, source.toString()))
        .isZero();
  }
}
