package pooled;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Its pool lives as long as the JVM does. */
final class Shop {
  private static final ExecutorService POOL = Executors.newFixedThreadPool(2, Shop::daemon);

  private int sold;

  /** Returns how many sales were counted. */
  int sellTwo(boolean safely) throws Exception {
    Future<?> first = POOL.submit(() -> sell(safely));
    Future<?> second = POOL.submit(() -> sell(safely));
    first.get();
    second.get();
    return sold;
  }

  private void sell(boolean safely) {
    synchronized (safely ? this : new Object()) {
      sold++;
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }
}
