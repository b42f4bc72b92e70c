package dev.heddle.programs;

import static dev.heddle.programs.Plot.Call.AWAIT;
import static dev.heddle.programs.Plot.Call.AWAIT_FOR;
import static dev.heddle.programs.Plot.Call.AWAIT_NANOS;
import static dev.heddle.programs.Plot.Call.AWAIT_UNINTERRUPTIBLY;
import static dev.heddle.programs.Plot.Call.AWAIT_UNTIL;
import static dev.heddle.programs.Plot.Call.BULK;
import static dev.heddle.programs.Plot.Call.CLEAR_FLAG;
import static dev.heddle.programs.Plot.Call.CLOCK;
import static dev.heddle.programs.Plot.Call.GIVE;
import static dev.heddle.programs.Plot.Call.INTERRUPT;
import static dev.heddle.programs.Plot.Call.JOIN;
import static dev.heddle.programs.Plot.Call.LOOK;
import static dev.heddle.programs.Plot.Call.PARK;
import static dev.heddle.programs.Plot.Call.READ_FLAG;
import static dev.heddle.programs.Plot.Call.SIGNAL;
import static dev.heddle.programs.Plot.Call.SIGNAL_ALL;
import static dev.heddle.programs.Plot.Call.SLEEP;
import static dev.heddle.programs.Plot.Call.STATE;
import static dev.heddle.programs.Plot.Call.TAKE;
import static dev.heddle.programs.Plot.Call.TAKE_INTERRUPTIBLY;
import static dev.heddle.programs.Plot.Call.TICKET;
import static dev.heddle.programs.Plot.Call.TRY;
import static dev.heddle.programs.Plot.Call.TRY_FOR;
import static dev.heddle.programs.Plot.Call.UNPARK;

import dev.heddle.programs.Plot.Act;
import dev.heddle.programs.Plot.Call;
import dev.heddle.programs.Plot.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws one thread's part. Most calls come in a sensible order, and some do not. */
final class Playwright {
  private static final int[] TIMES = {-1, 0, 0, 1, 1, 1, 2, 3};

  private final Subject subject;
  private final int threads;
  private final Random random;
  private final List<Act> acts = new ArrayList<>();

  Playwright(Subject subject, int threads, Random random) {
    this.subject = subject;
    this.threads = threads;
    this.random = random;
  }

  List<Act> part(int scenes) {
    for (int i = 0; i < scenes; i++) {
      aside();
      scene();
    }
    aside();
    return acts;
  }

  private void scene() {
    int side = random.nextInt(2);
    switch (subject) {
      case LOCK, READ_WRITE -> {
        add(side, TAKE, TAKE, TAKE_INTERRUPTIBLY, TRY, TRY_FOR, TRY_FOR);
        aside();
        if (random.nextInt(6) == 0) {
          add(random.nextInt(2), TAKE, TRY, TRY_FOR, AWAIT_FOR);
        }
        add(side, GIVE, GIVE, GIVE, GIVE, GIVE, GIVE, GIVE, LOOK);
      }
      case CONDITION -> {
        add(0, TAKE, TAKE, TAKE, TAKE, TAKE, TAKE, TAKE_INTERRUPTIBLY, TRY);
        int condition = random.nextInt(5) / 4;
        if (random.nextInt(5) < 3) {
          add(condition, AWAIT, AWAIT, AWAIT_UNINTERRUPTIBLY, AWAIT_FOR, AWAIT_NANOS, AWAIT_UNTIL);
          add(0, TICKET);
        } else {
          add(condition, SIGNAL, SIGNAL_ALL);
        }
        aside();
        add(0, GIVE);
      }
      case SEMAPHORE -> {
        add(random.nextInt(3), TAKE, TAKE_INTERRUPTIBLY, TRY, TRY_FOR, TRY_FOR, GIVE, GIVE, BULK);
        aside();
        add(side, GIVE, GIVE, LOOK, TICKET);
      }
      case LATCH -> add(0, TAKE_INTERRUPTIBLY, TRY_FOR, GIVE, GIVE);
      case POOL -> add(random.nextInt(3), TAKE, TAKE, GIVE, BULK, TRY_FOR, LOOK);
      case MONITOR -> {
        add(0, TAKE);
        add(0, AWAIT_FOR, AWAIT_FOR, SIGNAL, SIGNAL_ALL, TICKET);
        aside();
        add(0, GIVE);
      }
      case THREAD -> {
        int thread = random.nextInt(threads);
        if (side == 0) {
          add(thread, TAKE);
          add(thread, AWAIT_FOR, JOIN, SIGNAL, LOOK, SLEEP, STATE);
          add(thread, LOOK, TICKET);
          add(thread, GIVE);
        } else {
          add(thread, JOIN, JOIN, PARK, UNPARK, STATE);
        }
      }
    }
  }

  private void aside() {
    int thread = random.nextInt(threads);
    if (random.nextBoolean()) {
      return;
    } else if (random.nextInt(4) == 0) {
      boolean plain = subject == Subject.MONITOR || subject == Subject.THREAD;
      add(thread, CLEAR_FLAG, READ_FLAG, CLOCK, plain ? STATE : LOOK);
    } else {
      add(thread, INTERRUPT, INTERRUPT, SLEEP, SLEEP, TICKET);
    }
  }

  private void add(int which, Call... calls) {
    Call call = calls[random.nextInt(calls.length)];
    acts.add(new Act(call, which, TIMES[random.nextInt(TIMES.length)]));
  }
}
