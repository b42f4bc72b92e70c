package dev.heddle.programs;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.heddle.programs.Plot.Act;
import java.lang.reflect.Field;
import java.util.Date;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The stages of the primitives that have real code. Asking about a queue makes Heddle run that. */
@SuppressWarnings({"JavaUtilDate", "WaitNotInLoop", "LockNotBeforeTry"})
final class Stages {
  private Stages() {}

  static Stage of(Plot plot, boolean real, boolean anytime) throws ReflectiveOperationException {
    return switch (plot.subject()) {
      case SEMAPHORE -> new Permits(plot, real);
      case LATCH -> new Latch(plot, real);
      case POOL -> new Pool(plot, real);
      default -> new Locks(plot, real, anytime);
    };
  }

  private static final class Locks extends Stage {
    private final ReentrantLock plain = new ReentrantLock(plot.fair());
    private final ReentrantReadWriteLock sides = new ReentrantReadWriteLock(plot.fair());
    private final boolean twoSided = plot.subject() == Plot.Subject.READ_WRITE;
    private final Lock exclusive = twoSided ? sides.writeLock() : plain;
    private final Condition[] conditions = {exclusive.newCondition(), exclusive.newCondition()};

    /**
     * A real timed await spins on the clock while it is being signalled, and time may then pass.
     */
    private final boolean drifts;

    Locks(Plot plot, boolean real, boolean anytime) {
      super(plot);
      drifts = anytime && plot.subject() == Plot.Subject.CONDITION;
      Programs.check(!real || (twoSided ? sides.getQueueLength() : plain.getQueueLength()) == 0);
    }

    @Override
    Object clock(Act act) {
      return drifts ? "-" : super.clock(act);
    }

    private Object timeLeft(long nanos) {
      return drifts ? String.valueOf(nanos > 0) : String.valueOf(nanos / UNIT_NANOS);
    }

    @Override
    Object call(Act act) throws InterruptedException {
      Lock lock = twoSided && act.which() == 1 ? sides.readLock() : exclusive;
      Condition condition = conditions[act.which() % 2];
      long nanos = act.time() * UNIT_NANOS;
      switch (act.call()) {
        case TAKE -> lock.lock();
        case TAKE_INTERRUPTIBLY -> lock.lockInterruptibly();
        case GIVE -> lock.unlock();
        case AWAIT -> condition.await();
        case AWAIT_UNINTERRUPTIBLY -> condition.awaitUninterruptibly();
        case SIGNAL -> condition.signal();
        case SIGNAL_ALL -> condition.signalAll();
        default -> {
          return switch (act.call()) {
            case TRY -> lock.tryLock();
            case TRY_FOR -> lock.tryLock(nanos, NANOSECONDS);
            case AWAIT_FOR -> condition.await(nanos, NANOSECONDS);
            case AWAIT_NANOS -> timeLeft(condition.awaitNanos(nanos));
            case AWAIT_UNTIL ->
                condition.awaitUntil(
                    new Date(System.currentTimeMillis() + act.time() * UNIT_MILLIS));
            default ->
                twoSided
                    ? sides.isWriteLocked() + "," + sides.getReadLockCount()
                    : plain.isLocked() + "," + plain.getHoldCount();
          };
        }
      }
      return "-";
    }
  }

  private static final class Permits extends Stage {
    @SuppressWarnings("serial")
    private static final class Reducible extends Semaphore {
      Reducible(int permits, boolean fair) {
        super(permits, fair);
      }

      void reduce() {
        reducePermits(1);
      }
    }

    private final Reducible permits = new Reducible(plot.count(), plot.fair());

    Permits(Plot plot, boolean real) {
      super(plot);
      Programs.check(!real || permits.getQueueLength() == 0);
    }

    @Override
    Object call(Act act) throws InterruptedException {
      switch (act.call()) {
        case TAKE -> permits.acquireUninterruptibly();
        case TAKE_INTERRUPTIBLY -> permits.acquire();
        case GIVE -> permits.release(act.which() == 1 ? 2 : 1);
        default -> {
          return switch (act.call()) {
            case TRY -> act.which() == 1 ? permits.tryAcquire(2) : permits.tryAcquire();
            case TRY_FOR -> permits.tryAcquire(act.time() * UNIT_NANOS, NANOSECONDS);
            case BULK -> inBulk(act);
            default -> permits.availablePermits();
          };
        }
      }
      return "-";
    }

    private Object inBulk(Act act) throws InterruptedException {
      if (act.which() == 0) {
        permits.reduce();
        return "-";
      }
      return act.which() == 1
          ? permits.drainPermits()
          : permits.tryAcquire(2, act.time() * UNIT_NANOS, NANOSECONDS);
    }
  }

  private static final class Latch extends Stage {
    private final CountDownLatch latch = new CountDownLatch(Math.abs(plot.count()));

    @SuppressWarnings({"deprecation", "removal"}) // A latch has no method that shows its queue.
    Latch(Plot plot, boolean real) throws ReflectiveOperationException {
      super(plot);
      if (real) {
        Field door = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
        door.setAccessible(true);
        var unsafe = (sun.misc.Unsafe) door.get(null);
        long offset = unsafe.objectFieldOffset(CountDownLatch.class.getDeclaredField("sync"));
        Programs.check(
            !((AbstractQueuedSynchronizer) unsafe.getObject(latch, offset)).hasContended());
      }
    }

    @Override
    Object call(Act act) throws InterruptedException {
      switch (act.call()) {
        case TAKE_INTERRUPTIBLY -> latch.await();
        case GIVE -> latch.countDown();
        case TRY_FOR -> {
          return latch.await(act.time() * UNIT_NANOS, NANOSECONDS);
        }
        default -> {
          return latch.getCount();
        }
      }
      return "-";
    }
  }

  private static final class Pool extends Stage {
    private final ThreadPoolExecutor pool =
        (ThreadPoolExecutor) Executors.newFixedThreadPool(plot.fair() ? 2 : 1);
    private final Box done = new Box();

    Pool(Plot plot, boolean real) {
      super(plot);
      Programs.check(!real || pool.getLargestPoolSize() == 0);
      pool.execute(() -> {});
    }

    @Override
    Object call(Act act) throws InterruptedException {
      switch (act.call()) {
        case TAKE -> pool.execute(() -> done.flag = !Thread.interrupted());
        case GIVE -> pool.shutdown();
        default -> {
          return switch (act.call()) {
            case BULK -> pool.shutdownNow().size();
            case TRY_FOR -> pool.awaitTermination(act.time() * UNIT_NANOS, NANOSECONDS);
            default ->
                act.which() == 0
                    ? done.flag
                    : act.which() == 1 ? pool.isShutdown() : pool.isTerminated();
          };
        }
      }
      return "-";
    }
  }
}
