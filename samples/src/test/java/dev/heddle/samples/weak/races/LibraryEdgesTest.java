package dev.heddle.samples.weak.races;

import dev.heddle.samples.Threads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of {@code java.util.concurrent}. None of its own deliberate races may show. */
class LibraryEdgesTest {
  @ParameterizedTest
  @EnumSource
  void aWriteBeforeTheSendIsOrdered(Channel channel) {
    Box.assertRacesUnless(
        true,
        () -> {
          Channel.Ends ends = channel.open();
          new Box().handOver(ends.send(), ends.receive());
        });
  }

  @ParameterizedTest
  @EnumSource
  void aWriteAfterTheSendRaces(Channel channel) {
    Box.assertRacesUnless(
        false,
        () -> {
          Channel.Ends ends = channel.open();
          Box box = new Box();
          Thread reader =
              Threads.start(
                  () -> {
                    ends.receive().run();
                    box.read();
                  });
          ends.send().run();
          box.write();
          reader.join();
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLockOrdersOnlyItsOwnHolders(boolean sameLock) {
    Box.assertRacesUnless(
        sameLock,
        () -> {
          Lock lock = new ReentrantLock();
          writeAndRead(lock, sameLock ? lock : new ReentrantLock());
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWriterNeedsTheWriteLock(boolean exclusive) {
    Box.assertRacesUnless(
        exclusive,
        () -> {
          ReadWriteLock lock = new ReentrantReadWriteLock();
          writeAndRead(exclusive ? lock.writeLock() : lock.readLock(), lock.readLock());
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anExecutorOrdersWhatPrecedesTheSubmission(boolean writesFirst) {
    Box.assertRacesUnless(
        writesFirst,
        () -> {
          Box box = new Box();
          ExecutorService pool = Executors.newFixedThreadPool(1);
          if (writesFirst) {
            box.write();
          }
          Future<?> reading = pool.submit(box::read);
          if (!writesFirst) {
            box.write();
          }
          reading.get();
          box.data = 0;
        });
  }

  private static void writeAndRead(Lock forWriter, Lock forReader) throws InterruptedException {
    Box box = new Box();
    Threads.runTogether(() -> holding(forWriter, box::write), () -> holding(forReader, box::read));
  }

  private static void holding(Lock lock, Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }
}
