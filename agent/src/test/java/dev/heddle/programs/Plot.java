package dev.heddle.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A generated program: what each of its threads does, in order. Thread 0 starts the others. */
record Plot(Subject subject, boolean fair, int count, List<List<Act>> parts) {
  /** The primitive that the threads share. */
  enum Subject {
    LOCK,
    CONDITION,
    READ_WRITE,
    SEMAPHORE,
    LATCH,
    POOL,
    MONITOR,
    THREAD
  }

  /** A call, or a few. {@link Stage} and {@link ThreadStage} give each its meaning. */
  enum Call {
    START,
    INTERRUPT,
    CLEAR_FLAG,
    READ_FLAG,
    SLEEP,
    TICKET,
    CLOCK,
    TAKE,
    TAKE_INTERRUPTIBLY,
    TRY,
    TRY_FOR,
    GIVE,
    LOOK,
    BULK,
    AWAIT,
    AWAIT_UNINTERRUPTIBLY,
    AWAIT_FOR,
    AWAIT_NANOS,
    AWAIT_UNTIL,
    SIGNAL,
    SIGNAL_ALL,
    JOIN,
    PARK,
    UNPARK,
    STATE
  }

  /**
   * @param which a thread, a side of a read-write lock, a condition or a variant of the call
   * @param time a timeout, in the stage's units
   */
  record Act(Call call, int which, int time) {
    @Override
    public String toString() {
      return call + "/" + which + "/" + time;
    }
  }

  boolean has(Call call) {
    return parts.stream().flatMap(List::stream).anyMatch(act -> act.call() == call);
  }

  static Plot generate(Subject subject, long seed) {
    Random random = new Random(new Random(seed).nextLong() + subject.ordinal());
    int threads = 2 + random.nextInt(2);
    List<List<Act>> parts = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      Playwright writer = new Playwright(subject, threads, random);
      List<Act> part =
          writer.part(threads == 2 || subject == Subject.LATCH ? 1 + random.nextInt(2) : 1);
      if (i == 0) {
        part.add(random.nextInt(2), new Act(Call.START, 0, 0));
      }
      parts.add(List.copyOf(part));
    }
    return new Plot(subject, random.nextInt(4) == 0, random.nextInt(4) - 1, List.copyOf(parts));
  }
}
