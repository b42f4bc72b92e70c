package dev.heddle.internal.solver.state;

import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The conditions under which a path is taken, as a list that the paths from one branch share. */
public final class Guard {
  private static final int DEEPEST = 4;

  /** All of them together. */
  public final Term term;

  private final @Nullable Guard parent;
  private final Term condition;
  private final int depth;

  Guard(Term always) {
    this(null, always, always);
  }

  private Guard(@Nullable Guard parent, Term condition, Term term) {
    this.parent = parent;
    this.condition = condition;
    this.term = term;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Null if the condition plainly contradicts it. */
  @Nullable Guard and(Terms terms, Term more) {
    Term open = simplify(terms, more);
    Term whole = terms.and(term, open);
    return whole.isFalse() ? null : open.isTrue() ? this : new Guard(this, open, whole);
  }

  /** The condition without the parts that this settles. */
  Term simplify(Terms terms, Term wanted) {
    return simplify(terms, wanted, DEEPEST);
  }

  private Term simplify(Terms terms, Term wanted, int effort) {
    if (wanted.isConstant()) {
      return wanted;
    }
    Term negation = terms.not(wanted);
    for (Guard guard = this; guard != null; guard = guard.parent) {
      if (includes(guard.condition, wanted, DEEPEST)
          || includes(guard.condition, negation, DEEPEST)) {
        return includes(guard.condition, wanted, DEEPEST) ? terms.yes : terms.no;
      }
    }
    if (effort > 0 && wanted.operator == Operator.NOT) {
      return terms.not(simplify(terms, wanted.operand(0), effort));
    }
    return effort > 0 && wanted.operator == Operator.AND
        ? terms.and(
            simplify(terms, wanted.operand(0), effort - 1),
            simplify(terms, wanted.operand(1), effort - 1))
        : wanted;
  }

  /** Where the two paths parted. */
  Guard common(Guard other) {
    Guard one = this;
    Guard two = other;
    while (!one.equals(two)) {
      if (one.depth >= two.depth) {
        one = Objects.requireNonNull(one.parent);
      } else {
        two = Objects.requireNonNull(two.parent);
      }
    }
    return one;
  }

  /** Its conditions since an earlier guard of the same path. */
  Term since(Terms terms, Guard earlier) {
    Term conditions = terms.yes;
    for (Guard guard = this; !guard.equals(earlier); guard = Objects.requireNonNull(guard.parent)) {
      conditions = terms.and(guard.condition, conditions);
    }
    return conditions;
  }

  int depth() {
    return depth;
  }

  private static boolean includes(Term whole, Term part, int effort) {
    return whole.equals(part)
        || (effort > 0
            && whole.operator == Operator.AND
            && (includes(whole.operand(0), part, effort - 1)
                || includes(whole.operand(1), part, effort - 1)));
  }
}
