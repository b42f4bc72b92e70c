package dev.heddle.internal.machine.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A memory model: which accesses acquire and release, and which cycles are forbidden. */
public final class Axioms {
  /** The models that store buffers describe too, which allows a faster check of reads-from. */
  public enum Buffers {
    SC,
    TSO,
    PSO
  }

  public final List<Automaton> constraints;
  public final @Nullable Buffers buffers;

  /** As {@code hb-loc} and coherence mean it, whatever a model calls {@code hb}. */
  public final Expression happensBefore;

  private final BitSet acquiring;
  private final BitSet releasing;

  private Axioms(String source, String text, @Nullable Buffers buffers) {
    Parser parser = new Parser();
    parser.parse("common", resource("common"));
    happensBefore = parser.named("hb");
    parser.parse(source, text);
    this.buffers = buffers;
    constraints = List.copyOf(parser.constraints);
    acquiring = parser.acquiring;
    releasing = parser.releasing;
  }

  /** The source names the text in messages. */
  public static Axioms parse(String source, String text) {
    return new Axioms(source, text, null);
  }

  public static Axioms of(String builtIn) {
    Buffers buffers = null;
    for (Buffers each : Buffers.values()) {
      buffers = each.name().equals(builtIn) ? each : buffers;
    }
    return new Axioms(builtIn, resource(builtIn), buffers);
  }

  /** The constraint that forbids every cycle, whatever its edges. */
  public static Automaton anyCycle() {
    List<Expression> edges = new ArrayList<>();
    for (Relation relation : List.of(Relation.NEXT, Relation.RF, Relation.CO, Relation.FR)) {
      edges.add(new Expression.Edge(relation));
    }
    return new Automaton(new Expression.Union(edges), true);
  }

  /** An event's traits, with those that the model adds. */
  public int promote(int traits) {
    boolean acquires = acquiring.get(traits) && (traits & (Traits.READ | Traits.FENCE)) != 0;
    boolean releases = releasing.get(traits) && (traits & (Traits.WRITE | Traits.FENCE)) != 0;
    return traits | (acquires ? Traits.ACQUIRE : 0) | (releases ? Traits.RELEASE : 0);
  }

  private static String resource(String name) {
    try (InputStream in = Axioms.class.getResourceAsStream(name + ".model")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
