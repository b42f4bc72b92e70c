package dev.heddle.internal.execution;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.machine.Buffering;
import dev.heddle.internal.machine.model.Axioms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the options into store buffers, or into the axioms that graphs are checked against. */
public final class MemoryModels {
  private static final int MAX_FILE_BYTES = 1 << 16;
  private static final Map<Settings.Model, Axioms> BUILT_IN = new EnumMap<>(Settings.Model.class);

  private MemoryModels() {}

  static Buffering buffering(Settings settings) {
    boolean buffers = settings.memoryModel() != Settings.Model.SC && !settings.usesGraphs();
    return new Buffering(
        settings.memoryModel() == Settings.Model.PSO, buffers ? settings.bufferBound() : 0);
  }

  /** Null unless the search is on graphs. */
  static @Nullable Axioms axioms(Settings settings) {
    if (!settings.usesGraphs()) {
      return null;
    } else if (settings.bufferBound() != Integer.MAX_VALUE
        || settings.preemptionBound() != Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "bufferBound and preemptionBound need SC, TSO or PSO, with equivalence=TRACE and no modelFile.");
    }
    return axiomsFor(settings);
  }

  /** The model as a text, whichever search would run it. */
  public static Axioms axiomsFor(Settings settings) {
    Path file = settings.modelFile();
    if (file != null) {
      return Axioms.parse(file.toString(), read(file));
    }
    return BUILT_IN.computeIfAbsent(settings.memoryModel(), model -> Axioms.of(model.name()));
  }

  private static String read(Path file) {
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new IllegalArgumentException(
            "The model file " + file + " is larger than " + MAX_FILE_BYTES + " bytes.");
      }
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .replace("\uFEFF", "")
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (IOException e) {
      throw new IllegalArgumentException("Cannot read the model file " + file + ": " + e, e);
    }
  }
}
