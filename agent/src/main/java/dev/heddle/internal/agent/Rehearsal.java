package dev.heddle.internal.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * Runs the transformer once before it is registered. Whatever of the JDK it needs is loaded then,
 * and not for the first time while that very class is being transformed.
 */
final class Rehearsal {
  /** Between them they have loops, monitors, intercepts, clones and calls to Unsafe. */
  private static final String[] SAMPLES = {"java/util/Hashtable", "java/lang/Thread"};

  /**
   * What a concurrent map loads only when threads contend for it. Were the transformer to need one
   * while it loads, the JVM would remember the circularity, and every such map would be broken.
   */
  private static final String[] FOR_CONTENTION = {
    "java.util.concurrent.ThreadLocalRandom",
    "java.util.concurrent.ConcurrentHashMap$CounterCell",
    "java.util.concurrent.ConcurrentHashMap$ForwardingNode",
    "java.util.concurrent.ConcurrentHashMap$ReservationNode"
  };

  private Rehearsal() {}

  static void run(Transformer transformer) throws ClassNotFoundException {
    for (String name : FOR_CONTENTION) {
      Class.forName(name, true, null);
    }
    ClassLoader stage = new ClassLoader(null) {};
    for (String name : SAMPLES) {
      try (InputStream in = Object.class.getResourceAsStream("/" + name + ".class")) {
        transformer.transform(
            null, stage, name, null, null, Objects.requireNonNull(in).readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
