package dev.heddle.internal.solver.lift;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The locals and the operand stack of a path. A long has two slots, of which the second is empty.
 */
final class Frame extends Branch {
  /** By the head of each loop that it is in. It is replaced, never changed. */
  Map<Integer, LoopTurn> turns = Map.of();

  private final int locals;
  private int top;

  Frame(World world, Routine routine, Term[] arguments) {
    super(world, new Term[routine.node.maxLocals + routine.node.maxStack + 1]);
    locals = routine.node.maxLocals;
    for (Term argument : arguments) {
      push(argument);
    }
    top = locals;
  }

  private Frame(World world, Frame original) {
    super(world, original.values.clone());
    locals = original.locals;
    top = original.top;
    turns = original.turns;
  }

  Frame in(World other) {
    return other.equals(world) ? this : new Frame(other, this);
  }

  Frame copyIn(World other) {
    return new Frame(other, this);
  }

  int locals() {
    return locals;
  }

  boolean hasOperands() {
    return top > locals;
  }

  Term load(int local) {
    Term value = values[local];
    if (value == null) {
      throw new Refusal("a local that paths give different types");
    }
    return world.simplify(value);
  }

  void store(int local, Term value) {
    values[local] = value;
  }

  void push(Term value) {
    values[top++] = value;
    if (value.width == Long.SIZE) {
      values[top++] = null;
    }
  }

  Term pop() {
    top -= values[top - 1] == null ? 2 : 1;
    Term value = Objects.requireNonNull(values[top]);
    values[top] = null;
    return value;
  }

  /** In the order in which they were pushed. */
  Term[] pop(int count) {
    Term[] popped = new Term[count];
    for (int i = count - 1; i >= 0; i--) {
      popped[i] = pop();
    }
    return popped;
  }

  void drop(int slots) {
    Arrays.fill(values, top - slots, top, null);
    top -= slots;
  }

  void clearOperands() {
    drop(top - locals);
  }

  /** Copies the top slots to below so many more. */
  void duplicate(int slots, int below) {
    System.arraycopy(values, top - slots - below, values, top - below, slots + below);
    System.arraycopy(values, top, values, top - slots - below, slots);
    top += slots;
  }

  @Override
  protected void absorb(Terms terms, Branch other) {
    super.absorb(terms, other);
    Map<Integer, LoopTurn> merged = new HashMap<>(turns);
    ((Frame) other).turns.forEach((head, turn) -> merged.merge(head, turn, LoopTurn::or));
    turns = merged;
  }
}
