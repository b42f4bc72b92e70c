package dev.heddle.programs;

import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.internal.cli.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs a JVM of its own, in which nothing else is explored. */
@SuppressWarnings("JdkObsolete")
class DormancyIT {
  @Test
  void classesThatLostTheirHooksOrLoadedWithoutThemAreExplored(@TempDir Path folder)
      throws Exception {
    Command run =
        Command.run(
            folder,
            List.of(
                Command.JAVA,
                "-javaagent:" + Command.JAR + "=log=DEBUG,races=OFF",
                "-cp",
                System.getProperty("java.class.path"),
                DormancyIT.class.getName()));

    assertThat(run.output())
        .containsSubsequence(
            "lost their hooks",
            "got their hooks",
            "map [1, 2]",
            "bits [1, 2]",
            "stack [a, b]",
            "outside the exploration, and touched");
    assertThat(run.exitCode()).as(run.output()).isZero();
  }

  public static void main(String[] arguments) throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("heddle-idle")) {
        thread.join();
      }
    }
    // Now loaded and compiled without hooks, but for the stack's synchronized methods.
    for (int i = 0; i < 20_000; i++) {
      new HashMap<>().put(i, i);
      new BitSet().set(1);
      new Stack<>().push(i);
    }
    List<Integer> list = new ArrayList<>(Collections.nCopies(1_000_000, 0));
    startRewriting(list);
    System.out.println("map " + new TreeSet<>(outcomes(DormancyIT::map)));
    System.out.println("bits " + new TreeSet<>(outcomes(DormancyIT::bits)));
    System.out.println("stack " + new TreeSet<>(outcomes(DormancyIT::stack)));
    System.out.println(Programs.incomplete(() -> readAgainAndAgain(list)));
  }

  /** Returns once the thread is inside a method of the list, which it never leaves. */
  private static void startRewriting(List<Integer> list) throws InterruptedException {
    CountDownLatch inside = new CountDownLatch(1);
    UnaryOperator<Integer> slowly =
        old -> {
          inside.countDown();
          LockSupport.parkNanos(5_000_000);
          return 1;
        };
    Thread writer = new Thread(() -> list.replaceAll(slowly));
    writer.setDaemon(true);
    writer.start();
    inside.await();
  }

  private static void readAgainAndAgain(List<Integer> list) {
    Heddle.choose(1_000);
    for (int i = 0; i < 30_000; i++) {
      Programs.check(list.get(i) < 2);
    }
  }

  private static void map() throws InterruptedException {
    Map<Integer, Integer> map = new HashMap<>(Map.of(0, 0));
    together(() -> map.merge(0, 1, Integer::sum), () -> map.merge(0, 1, Integer::sum));
    Heddle.observe(map.get(0));
  }

  private static void bits() throws InterruptedException {
    BitSet bits = new BitSet();
    bits.set(0);
    together(() -> bits.set(1), () -> bits.set(2));
    Heddle.observe(bits.cardinality() - 1);
  }

  private static void stack() throws InterruptedException {
    Stack<String> stack = new Stack<>();
    together(() -> stack.push("a"), () -> stack.push("b"));
    Heddle.observe(stack.peek());
  }
}
