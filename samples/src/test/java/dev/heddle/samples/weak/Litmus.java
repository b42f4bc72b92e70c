package dev.heddle.samples.weak;

import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.samples.Threads;

/** The two smallest programs that tell the models apart. Each returns what its loads saw. */
final class Litmus {
  private int x;
  private int y;
  private int seenX;
  private int seenY;

  /** "0 0" needs TSO. */
  String storeBuffering() throws InterruptedException {
    Threads.runTogether(
        () -> {
          x = 1;
          seenY = y;
        },
        () -> {
          y = 1;
          seenX = x;
        });
    return seenY + " " + seenX;
  }

  /** "1 0" needs PSO. */
  String messagePassing() throws InterruptedException {
    Threads.runTogether(
        () -> {
          x = 1;
          y = 1;
        },
        () -> {
          seenY = y;
          seenX = x;
        });
    return seenY + " " + seenX;
  }

  static Options under(MemoryModel model) {
    return Options.defaults().withMemoryModel(model);
  }
}
