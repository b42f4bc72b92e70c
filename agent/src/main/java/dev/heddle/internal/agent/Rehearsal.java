package dev.heddle.internal.agent;

import dev.heddle.internal.cache.ClassCache;
import dev.heddle.internal.cache.DiskCache;
import dev.heddle.internal.cache.RehearsalRecord;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.rewrite.code.ClassOrigin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.util.Objects;

/**
 * Runs the transformer once before it is registered. Whatever of the JDK it needs is loaded then,
 * and not for the first time while that very class is being transformed.
 */
final class Rehearsal {
  /** Between them they have loops, monitors, intercepts, clones and calls to Unsafe. */
  private static final String[] SAMPLES = {"java/util/Hashtable", "java/lang/Thread"};

  private static final String SMALL_SAMPLE = "java/util/Stack";

  private Rehearsal() {}

  static void run(
      Policy policy,
      Transformer transformer,
      ClassCache cache,
      DiskCache disk,
      Instrumentation instrumentation)
      throws ClassNotFoundException {
    for (Rule rule : policy.rules()) {
      if (rule.kind() == Rule.Kind.EARLY) {
        Class.forName(rule.owner().replace('/', '.'), true, null);
      }
    }
    ClassLoader stage = new ClassLoader(null) {};
    transformer.transform(null, stage, SMALL_SAMPLE, null, null, read(SMALL_SAMPLE));
    cache.rehearse(read(SMALL_SAMPLE), new ClassOrigin(stage, true, policy, false), policy);
    RehearsalRecord record = new RehearsalRecord(disk, instrumentation);
    if (!record.replay()) {
      for (String name : SAMPLES) {
        transformer.transform(null, stage, name, null, null, read(name));
      }
      record.write();
    }
  }

  private static byte[] read(String name) {
    try (InputStream in = Object.class.getResourceAsStream("/" + name + ".class")) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
