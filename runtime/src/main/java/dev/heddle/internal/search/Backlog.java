package dev.heddle.internal.search;

import dev.heddle.internal.collect.Bytes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parts that wait for a JVM, and the alternatives that were granted at each shared point.
 *
 * <p>Those alternatives are a source set of Source-DPOR, which may be explored in any order and may
 * grow at any time. The order of granting stands for the order in which one JVM would have explored
 * them: each sleeps in all that were granted after it. So no class is lost, and none is run twice.
 */
public final class Backlog {
  private final Deque<Part> waiting = new ArrayDeque<>();
  private final Map<List<Long>, List<Part.Alternative>> granted = new LinkedHashMap<>();

  public int size() {
    return waiting.size();
  }

  public @Nullable Part poll() {
    return waiting.poll();
  }

  public void add(Part part) {
    waiting.add(part);
  }

  /** Adds all but the rest, which its search goes on with. */
  public void addFrom(Remains remains) {
    waiting.addAll(remains.given());
    for (Branching branching : remains.branchings()) {
      List<Long> point = List.of(branching.high(), branching.low());
      granted.putIfAbsent(point, new ArrayList<>(List.of(branching.taken())));
      grant(branching, Objects.requireNonNull(granted.get(point)));
    }
  }

  /** These parts, and then the waiting ones. */
  public List<Part> with(List<Part> running) {
    List<Part> parts = new ArrayList<>(running);
    parts.addAll(waiting);
    return parts;
  }

  /** Writes it as if these parts, which are being run, were waiting too. */
  public void write(List<Part> running, DataOutput out) throws IOException {
    List<Part> parts = with(running);
    out.writeInt(parts.size());
    for (Part part : parts) {
      Bytes.writeArray(part.state(), out);
      writeAlternatives(part.alternatives(), out);
    }
    out.writeInt(granted.size());
    for (Map.Entry<List<Long>, List<Part.Alternative>> point : granted.entrySet()) {
      out.writeLong(point.getKey().get(0));
      out.writeLong(point.getKey().get(1));
      writeAlternatives(point.getValue(), out);
    }
  }

  public static Backlog read(DataInput in) throws IOException {
    Backlog backlog = new Backlog();
    for (int left = in.readInt(); left > 0; left--) {
      backlog.add(new Part(Bytes.readArray(in), readAlternatives(in)));
    }
    for (int left = in.readInt(); left > 0; left--) {
      backlog.granted.put(List.of(in.readLong(), in.readLong()), readAlternatives(in));
    }
    return backlog;
  }

  private void grant(Branching branching, List<Part.Alternative> known) {
    Set<Long> ids = new HashSet<>();
    for (Part.Alternative alternative : known) {
      ids.add(alternative.id());
    }
    int first = known.size();
    for (Part.Alternative wanted : branching.wanted()) {
      if (ids.add(wanted.id())) {
        known.add(wanted);
      }
    }
    List<Part.Alternative> all = List.copyOf(known);
    for (int own = first; own < all.size(); own++) {
      waiting.add(new Part(branching.stem(), all.subList(0, own + 1)));
    }
  }

  private static void writeAlternatives(List<Part.Alternative> alternatives, DataOutput out)
      throws IOException {
    out.writeInt(alternatives.size());
    for (Part.Alternative alternative : alternatives) {
      out.writeLong(alternative.id());
      Bytes.writeArray(alternative.move(), out);
    }
  }

  private static List<Part.Alternative> readAlternatives(DataInput in) throws IOException {
    List<Part.Alternative> alternatives = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      alternatives.add(new Part.Alternative(in.readLong(), Bytes.readArray(in)));
    }
    return alternatives;
  }
}
