package dev.heddle.samples.libraries;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import org.apache.commons.pool.impl.GenericObjectPool;

/**
 * POOL-149: a borrower that is given leave to create an object just before it waits never wakes.
 */
public final class PoolInvalidateScenario implements Scenario {
  @Override
  public void run() throws Exception {
    GenericObjectPool pool = new GenericObjectPool(new BufferFactory());
    pool.setMaxActive(1);
    Object broken = pool.borrowObject();
    Thread owner = Threads.start(() -> pool.invalidateObject(broken));
    Object replacement = pool.borrowObject();
    owner.join();
    if (replacement.equals(broken)) {
      throw new AssertionError("the pool lent an invalidated object");
    }
  }
}
