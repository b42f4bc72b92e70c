package dev.heddle.internal.agent;

import dev.heddle.internal.cache.ClassCache;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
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

  private Rehearsal() {}

  static void run(Policy policy, Transformer transformer, ClassCache cache) throws ClassNotFoundException {
    for (Rule rule : policy.rules()) {
      if (rule.kind() == Rule.Kind.EARLY) {
        Class.forName(rule.owner().replace('/', '.'), true, null);
      }
    }
    ClassLoader stage = new ClassLoader(null) {};
    for (String name : SAMPLES) {
      try (InputStream in = Object.class.getResourceAsStream("/" + name + ".class")) {
        byte[] b = Objects.requireNonNull(in).readAllBytes();
        transformer.transform(
            null, stage, name, null, null, b);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
