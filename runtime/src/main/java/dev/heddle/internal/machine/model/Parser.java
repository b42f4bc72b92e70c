package dev.heddle.internal.machine.model;

import dev.heddle.internal.machine.model.Expression.Edge;
import dev.heddle.internal.machine.model.Expression.Repeat;
import dev.heddle.internal.machine.model.Expression.Sequence;
import dev.heddle.internal.machine.model.Expression.Test;
import dev.heddle.internal.machine.model.Expression.Union;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads models. Each text sees what the ones before it defined. */
final class Parser {
  private static final int MAX_NESTING = 100;

  final List<Automaton> constraints = new ArrayList<>();
  final BitSet acquiring = new BitSet();
  final BitSet releasing = new BitSet();

  private final Map<String, Expression> relations = new LinkedHashMap<>();
  private Tokens tokens = new Tokens("", "");
  private int nesting;

  Parser() {
    for (Relation relation : Relation.values()) {
      Expression edge = new Edge(relation);
      relations.put(
          relation.word, relation == Relation.NEXT ? new Repeat(edge, false, true) : edge);
    }
  }

  void parse(String source, String text) {
    tokens = new Tokens(source, text);
    boolean saysSomething = false;
    while (!tokens.peek().isEmpty()) {
      saysSomething |= !tokens.peek().equals("let");
      if (tokens.accept("let")) {
        define();
      } else if (tokens.accept("acyclic")) {
        constrain(true);
      } else if (tokens.accept("irreflexive")) {
        constrain(false);
      } else if (tokens.accept("acquire")) {
        acquiring.or(set());
      } else if (tokens.accept("release")) {
        releasing.or(set());
      } else {
        throw tokens.unexpected("let, acyclic, irreflexive, acquire or release");
      }
    }
    if (!saysSomething) {
      throw tokens.unexpected("at least one acyclic, irreflexive, acquire or release");
    }
  }

  private void define() {
    if (!tokens.isWord()) {
      throw tokens.unexpected("a name");
    }
    String name = tokens.peek();
    tokens.advance();
    tokens.expect("=");
    relations.put(name, union());
  }

  private void constrain(boolean acyclic) {
    int position = tokens.position();
    Expression relation = union();
    try {
      constraints.add(new Automaton(relation, acyclic));
    } catch (ModelException e) {
      throw tokens.mistake(position, String.valueOf(e.getMessage()));
    }
  }

  private Expression union() {
    List<Expression> parts = new ArrayList<>();
    do {
      List<Expression> steps = new ArrayList<>();
      do {
        steps.add(repetition());
      } while (tokens.accept(";"));
      parts.add(new Sequence(steps));
    } while (tokens.accept("|"));
    return new Union(parts);
  }

  private Expression repetition() {
    Expression body = atom();
    boolean optional = false;
    boolean repeated = false;
    for (; !tokens.peek().isEmpty() && "+*?".contains(tokens.peek()); tokens.advance()) {
      optional |= !tokens.peek().equals("+");
      repeated |= !tokens.peek().equals("?");
    }
    return optional || repeated ? new Repeat(body, optional, repeated) : body;
  }

  private Expression atom() {
    if (tokens.accept("[")) {
      Test test = new Test(set());
      tokens.expect("]");
      return test;
    } else if (open()) {
      return close(union());
    }
    Expression named = relations.get(tokens.peek());
    if (named == null) {
      throw tokens.unexpected(
          "a relation (" + String.join(", ", relations.keySet()) + ") or a [set]");
    }
    tokens.advance();
    return named;
  }

  private BitSet set() {
    BitSet union = new BitSet();
    do {
      BitSet intersection = setAtom();
      while (tokens.accept("&")) {
        intersection.and(setAtom());
      }
      union.or(intersection);
    } while (tokens.accept("|"));
    return union;
  }

  private BitSet setAtom() {
    boolean negated = tokens.accept("!");
    BitSet set = open() ? close(set()) : namedSet();
    if (negated) {
      set.flip(0, Traits.COMBINATIONS);
    }
    return set;
  }

  private BitSet namedSet() {
    int bit = Traits.NAMES.indexOf(tokens.peek());
    if (bit < 0) {
      throw tokens.unexpected("a set (" + String.join(", ", Traits.NAMES) + ")");
    }
    tokens.advance();
    BitSet set = new BitSet();
    for (int traits = 0; traits < Traits.COMBINATIONS; traits++) {
      set.set(traits, (traits >> bit & 1) != 0);
    }
    return set;
  }

  private boolean open() {
    if (nesting == MAX_NESTING) {
      throw tokens.mistake(
          tokens.position(), "brackets are nested more than " + MAX_NESTING + " deep");
    }
    boolean opens = tokens.accept("(");
    nesting += opens ? 1 : 0;
    return opens;
  }

  private <T> T close(T inner) {
    tokens.expect(")");
    nesting--;
    return inner;
  }

  Expression named(String name) {
    return Objects.requireNonNull(relations.get(name));
  }
}
