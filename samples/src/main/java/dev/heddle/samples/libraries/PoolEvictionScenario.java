package dev.heddle.samples.libraries;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.NoSuchElementException;
import org.apache.commons.pool.impl.GenericObjectPool;

/** POOL-184: a borrower that comes while the evictor examines the only object is never served. */
public final class PoolEvictionScenario implements Scenario {
  @Override
  public void run() throws Exception {
    GenericObjectPool pool = new GenericObjectPool(new BufferFactory());
    pool.setMaxActive(1);
    pool.setMinEvictableIdleTimeMillis(Long.MAX_VALUE);
    Object only = pool.borrowObject();
    pool.returnObject(only);
    Thread evictor = Threads.start(() -> evict(pool));
    Object lent = pool.borrowObject();
    evictor.join();
    if (!lent.equals(only)) {
      throw new AssertionError("the pool lost its only object");
    }
  }

  private static void evict(GenericObjectPool pool) throws Exception {
    try {
      pool.evict();
    } catch (NoSuchElementException emptiedMeanwhile) {
      // A separate race, which the fixed release has too: the borrower took the object first.
    }
  }
}
