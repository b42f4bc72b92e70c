package dev.heddle.samples.libraries;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.ObjectPool;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/** POOL-263: an object that is returned while the pool closes is never destroyed. */
public final class PoolCloseScenario implements Scenario {
  private static final class ConnectionFactory extends BasePooledObjectFactory<AtomicBoolean> {
    @Override
    public AtomicBoolean create() {
      return new AtomicBoolean(true);
    }

    @Override
    public PooledObject<AtomicBoolean> wrap(AtomicBoolean open) {
      return new DefaultPooledObject<>(open);
    }

    @Override
    public void destroyObject(PooledObject<AtomicBoolean> open) {
      open.getObject().set(false);
    }
  }

  @Override
  public void run() throws Exception {
    ObjectPool<AtomicBoolean> pool = newPool();
    AtomicBoolean open = pool.borrowObject();
    Thread client = Threads.start(() -> pool.returnObject(open));
    pool.close();
    client.join();
    if (open.get()) {
      throw new AssertionError("a connection outlived its pool");
    }
  }

  private static ObjectPool<AtomicBoolean> newPool() {
    GenericObjectPoolConfig withoutJmx = new GenericObjectPoolConfig();
    withoutJmx.setJmxEnabled(false);
    Thread current = Thread.currentThread();
    ClassLoader previous = current.getContextClassLoader();
    // Release 2.3 looks for its own eviction policy in the context class loader.
    current.setContextClassLoader(GenericObjectPool.class.getClassLoader());
    try {
      return new GenericObjectPool<>(new ConnectionFactory(), withoutJmx);
    } finally {
      current.setContextClassLoader(previous);
    }
  }
}
