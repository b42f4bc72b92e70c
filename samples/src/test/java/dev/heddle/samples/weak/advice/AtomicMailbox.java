package dev.heddle.samples.weak.advice;

import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicBoolean;

/** A letter announced by a plain store to an atomic flag. */
public final class AtomicMailbox implements Threads.Task {
  private final AtomicBoolean ready = new AtomicBoolean();
  private int letter;

  @Override
  public void run() throws InterruptedException {
    Thread sender = Threads.start(this::post);
    if (ready.get() && letter != 42) {
      throw new AssertionError("the flag came before the letter");
    }
    sender.join();
  }

  private void post() {
    letter = 42;
    ready.setPlain(true);
  }
}
