package dev.heddle.internal.output;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** What one execution printed, in order, up to a limit. */
final class Printed {
  private static final int LIMIT = 1 << 20;

  private record Passage(PrintStream target, ByteArrayOutputStream bytes) {}

  private final List<Passage> passages = new ArrayList<>();
  private long size;

  void add(PrintStream target, byte[] bytes, int offset, int length) {
    // A write is kept whole or not at all, so that no character is cut in two.
    if (size < LIMIT) {
      if (passages.isEmpty() || last().target != target) {
        passages.add(new Passage(target, new ByteArrayOutputStream()));
      }
      last().bytes.write(bytes, offset, length);
    }
    size += length;
  }

  void clear() {
    passages.clear();
    size = 0;
  }

  /** Valid until more is added without clearing. */
  Printed copy() {
    Printed copy = new Printed();
    copy.passages.addAll(passages);
    copy.size = size;
    return copy;
  }

  void show() {
    long shown = 0;
    for (Passage passage : passages) {
      passage.target.write(passage.bytes.toByteArray(), 0, passage.bytes.size());
      passage.target.flush();
      shown += passage.bytes.size();
    }
    if (shown < size) {
      last().target.println();
      last().target.println("Heddle left out " + (size - shown) + " more bytes of output.");
    }
  }

  void copyTo(BiConsumer<PrintStream, byte[]> reader) {
    for (Passage passage : passages) {
      reader.accept(passage.target, passage.bytes.toByteArray());
    }
  }

  private Passage last() {
    return passages.get(passages.size() - 1);
  }
}
