package dev.heddle.programs;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** A buggy program that needs nothing but the JDK, and leans on what differs between JVMs. */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class LostUpdate implements Runnable {
  private enum Colour {
    RED,
    GREEN,
    BLUE,
    BLACK
  }

  private static int count;
  private static volatile int noise;

  @Override
  public void run() {
    Set<Object> keys =
        new HashSet<>(
            Set.of(
                new Object(),
                new int[0],
                "text",
                Colour.RED,
                Colour.GREEN,
                Colour.BLUE,
                Colour.BLACK));
    for (Object key : keys) {
      noise = key instanceof Colour || new Random().nextBoolean() ? noise + 1 : 0;
    }
    Thread other = new Thread(() -> count++);
    other.start();
    count++;
    try {
      other.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    if (count != 2) {
      throw new AssertionError("lost an update");
    }
  }
}
