package dev.heddle.internal.solver.z3;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Solver;
import com.microsoft.z3.UserPropagatorBase;
import com.microsoft.z3.enumerations.Z3_lbool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Has Z3 decide some conditions, in their order, before anything else. */
final class DecisionOrder extends UserPropagatorBase {
  private final List<BoolExpr> conditions = new ArrayList<>();
  private final Map<Integer, Integer> places = new HashMap<>();
  private final Deque<BitSet> scopes = new ArrayDeque<>();
  private BitSet decided = new BitSet();

  DecisionOrder(Context z3, Solver solver, List<BoolExpr> first) {
    super(z3, solver);
    registerFixed();
    registerDecide();
    for (BoolExpr condition : first) {
      BoolExpr name = z3.mkBoolConst("c" + conditions.size());
      solver.add(new BoolExpr[] {z3.mkIff(name, condition)});
      places.put(name.getId(), conditions.size());
      conditions.add(name);
      add(name);
    }
  }

  @Override
  public void push() {
    scopes.push((BitSet) decided.clone());
  }

  @Override
  public void pop(int count) {
    for (int i = 0; i < count; i++) {
      decided = scopes.pop();
    }
  }

  @Override
  public void fixed(Expr<?> condition, Expr<?> value) {
    decided.set(places.getOrDefault(condition.getId(), conditions.size()));
  }

  @Override
  public void decide(Expr<?> proposed, int bit, boolean positive) {
    int next = decided.nextClearBit(0);
    if (next < conditions.size()) {
      nextSplit(conditions.get(next), 0, Z3_lbool.Z3_L_TRUE);
    }
  }

  /** Z3 asks for one only where there are quantifiers. */
  @Override
  public UserPropagatorBase fresh(Context other) {
    return this;
  }
}
