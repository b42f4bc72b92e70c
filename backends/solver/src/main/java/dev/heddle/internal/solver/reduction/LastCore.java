package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The facts that the last proof of a test needed, kept in a file by their digests. After an edit
 * they often suffice again. Only facts of today's formula are ever used, so no file can change a
 * verdict.
 */
public final class LastCore {
  private final Terms terms;
  private final Path file;

  /** By id. They do not depend on the ids, but a variable goes by how many came before it. */
  private final long[] digests;

  public LastCore(Terms terms, Path file) {
    this.terms = terms;
    this.file = file;
    digests = new long[terms.size()];
    long variables = 0;
    for (int id = 0; id < digests.length; id++) {
      Term term = terms.get(id);
      long own =
          term.isConstant() ? term.value() : term.operator == Operator.VARIABLE ? ++variables : 0;
      digests[id] = Raw.mix(Raw.mix(own) + term.operator.ordinal() * 128L + term.width);
      for (int i = 0; i < term.operands(); i++) {
        digests[id] = Raw.mix(digests[id] + digests[term.operand(i).id]);
      }
    }
  }

  /** The facts, with each conjunction taken apart. */
  public List<Term> split(List<Term> facts) {
    Set<Term> seen = new HashSet<>();
    List<Term> parts = new ArrayList<>();
    Deque<Term> left = new ArrayDeque<>(facts);
    while (!left.isEmpty()) {
      Term fact = left.pop();
      if (seen.add(fact) && !fact.equals(terms.yes)) {
        if (fact.operator == Operator.AND) {
          left.addAll(List.of(fact.operand(0), fact.operand(1)));
        } else {
          parts.add(fact);
        }
      }
    }
    return parts;
  }

  /** Those of the facts that were in the last core; none if the file cannot be read. */
  public List<Term> among(List<Term> facts) {
    try {
      Set<String> known = new HashSet<>(Files.readAllLines(file, StandardCharsets.ISO_8859_1));
      return facts.stream().filter(fact -> known.contains(nameOf(fact))).toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  public void keep(List<Term> core) {
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      Files.write(file, core.stream().map(this::nameOf).toList(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      // The next run only takes longer.
    }
  }

  private String nameOf(Term fact) {
    return Long.toHexString(digests[fact.id]);
  }
}
