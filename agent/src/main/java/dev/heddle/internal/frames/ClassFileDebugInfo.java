package dev.heddle.internal.frames;

import dev.heddle.internal.schedule.ClassPath;
import dev.heddle.internal.scheduler.step.DebugInfo;
import java.io.IOException;
import java.lang.StackWalker.StackFrame;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Reads names and lines from the class files that this JVM runs. What it cannot read has none. */
public final class ClassFileDebugInfo implements DebugInfo {
  private final LoadedCode code;
  private final Map<Class<?>, Map<Integer, Optional<SourceMap.Line>>> lines = new WeakHashMap<>();

  /** By the class file, since a class that is rewritten again has other offsets. */
  private final Map<byte[], Map<String, Map<Integer, Operand>>> operands = new WeakHashMap<>();

  public ClassFileDebugInfo(LoadedCode code) {
    this.code = code;
  }

  @Override
  public StackTraceElement inSource(StackFrame frame) {
    StackTraceElement raw = frame.toStackTraceElement();
    if (raw.getFileName() == null || !raw.getFileName().endsWith(".kt")) {
      return raw;
    }
    return line(frame.getDeclaringClass(), raw.getLineNumber())
        .map(
            at ->
                new StackTraceElement(
                    raw.getClassName(), raw.getMethodName(), at.file(), at.number()))
        .orElse(raw);
  }

  @Override
  public synchronized @Nullable Operand operandOf(StackFrame frame) {
    byte[] classFile = fileOf(frame.getDeclaringClass());
    if (classFile == null) {
      return null;
    }
    return operands
        .computeIfAbsent(classFile, unknown -> new HashMap<>())
        .computeIfAbsent(
            frame.getMethodName() + frame.getDescriptor(), unknown -> analyse(classFile, frame))
        .get(frame.getByteCodeIndex());
  }

  private synchronized Optional<SourceMap.Line> line(Class<?> type, int number) {
    return lines
        .computeIfAbsent(type, unknown -> new HashMap<>())
        .computeIfAbsent(number, unknown -> Optional.ofNullable(map(type, number)));
  }

  /** A function that was inlined from a library goes by the line that calls it. */
  private SourceMap.@Nullable Line map(Class<?> type, int number) {
    byte[] classFile = fileOf(type);
    SourceMap map = classFile == null ? SourceMap.NONE : SourceMap.of(classFile);
    SourceMap.Line written = map.written(number);
    SourceMap.Line called = map.called(number);
    return written != null && (called == null || isAtHand(type, written.className()))
        ? written
        : called;
  }

  /** Whether a class comes from a folder, or from the same jar as the other. */
  private static boolean isAtHand(Class<?> type, String className) {
    URL file = ClassPath.fileOf(type, className);
    String jar = ClassPath.jarOf(file);
    return file != null
        && (jar.isEmpty() || jar.equals(ClassPath.jarOf(ClassPath.fileOf(type, type.getName()))));
  }

  private static Map<Integer, Operand> analyse(byte[] classFile, StackFrame frame) {
    try {
      return Operands.of(classFile, frame.getMethodName(), frame.getDescriptor());
    } catch (AnalyzerException | IllegalArgumentException unreadable) {
      return Map.of();
    }
  }

  private byte @Nullable [] fileOf(Class<?> type) {
    try {
      return code.fileOf(type);
    } catch (IOException unreadable) {
      return null;
    }
  }
}
