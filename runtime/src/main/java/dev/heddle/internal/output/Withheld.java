package dev.heddle.internal.output;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps back the output of the calling thread's explorations until it is clear whether they count.
 * Closing it drops what was not shown.
 */
public final class Withheld implements AutoCloseable {
  private static volatile @Nullable Withheld open;

  private final Thread owner = Thread.currentThread();
  private final List<Printed> explorations = new ArrayList<>();

  private Withheld() {}

  public static Withheld open() {
    Withheld withheld = new Withheld();
    open = withheld;
    return withheld;
  }

  /** Shows the output of one exploration, counted from 0 in the order of running. */
  public void show(int exploration) {
    explorations.get(exploration).show();
  }

  /** Gives that output away instead, a passage at a time, with the stream that it was for. */
  public void copy(int exploration, BiConsumer<PrintStream, byte[]> reader) {
    explorations.get(exploration).copyTo(reader);
  }

  @Override
  public void close() {
    open = null;
  }

  static void showOrHold(Printed printed) {
    Withheld withheld = open;
    if (withheld != null && withheld.owner == Thread.currentThread()) {
      withheld.explorations.add(printed);
    } else {
      printed.show();
    }
  }
}
