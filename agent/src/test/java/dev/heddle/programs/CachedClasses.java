package dev.heddle.programs;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;

/** Prints all that should be the same with and without the cache, for code of the JDK. */
public final class CachedClasses {
  private CachedClasses() {}

  public static void main(String[] args) throws IOException {
    Options options = Options.fromSystemProperties();
    print(options, CachedClasses::maps);
    print(options, CachedClasses::queues);
    print(options, CachedClasses::lists);
    print(options.withOpaque("java.util.concurrent.ConcurrentHashMap"), CachedClasses::maps);
    print(options, () -> new LostUpdate().run());
  }

  private static void print(Options options, Scenario program) throws IOException {
    Exploration search = Heddle.explore(options, program);
    System.out.println("= " + search.verdict() + " " + search.executions());
    if (search.failure().isPresent()) {
      for (String line : Files.readAllLines(search.failure().get().schedule())) {
        System.out.println("= " + line);
      }
    }
  }

  private static void maps() throws InterruptedException {
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    together(() -> map.merge(1, 1, Integer::sum));
  }

  private static void queues() throws InterruptedException {
    BlockingQueue<String> queue = new LinkedBlockingQueue<>();
    together(() -> queue.add(String.valueOf(queue.poll())));
  }

  private static void lists() throws InterruptedException {
    List<String> list = new ArrayList<>();
    together(() -> list.add("a"));
    if (list.size() != 2) {
      throw new AssertionError("an element was lost");
    }
  }

  private static void together(Runnable task) throws InterruptedException {
    Thread other = new Thread(task);
    other.start();
    task.run();
    other.join();
  }
}
