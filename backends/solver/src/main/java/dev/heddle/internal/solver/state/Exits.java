package dev.heddle.internal.solver.state;

import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The ways out of an instruction or a call: with a value, or with an exception. */
public final class Exits {
  private final LiftingRound round;
  private final List<Branch> normal = new ArrayList<>();
  private final List<Branch> thrown = new ArrayList<>();

  /** It names the objects that are made here. */
  public final long context;

  public Exits(LiftingRound round, long context) {
    this.round = round;
    this.context = context;
  }

  /** For a part of the same instruction. */
  public Exits part(int number) {
    return new Exits(round, Raw.mix(context + number) + 1);
  }

  public void give(World world, @Nullable Term value) {
    normal.add(new Branch(world, new Term[] {value}));
  }

  public void raise(World world, Term exception) {
    thrown.add(new Branch(world, new Term[] {exception}));
  }

  /**
   * Throws a new exception unless the condition holds. Returns where it does, or null if nowhere.
   */
  public @Nullable World require(
      World world, Term condition, Class<? extends Throwable> exception) {
    World failing = condition.isTrue() ? null : world.when(round.terms.not(condition));
    if (failing == null) {
      return world;
    }
    World passing = world.when(condition);
    raise(
        failing,
        round.reference(round.make(failing, Raw.mix(context + thrown.size()), exception, 0, null)));
    return passing;
  }

  /** Runs the action for each object that the reference may be, and throws where it is null. */
  public void forEach(World world, Term reference, BiConsumer<World, Thing> action) {
    World present =
        require(
            world, round.terms.not(round.terms.equal(reference, 0)), NullPointerException.class);
    if (present != null) {
      round.forEachObject(present, reference, action);
    }
  }

  /** Takes over the exceptions of a part, and returns its other exits as one, or null. */
  public @Nullable Branch after(Exits part) {
    thrown.addAll(part.thrown);
    return part.returning();
  }

  public void addAll(Exits part) {
    normal.addAll(part.normal);
    thrown.addAll(part.thrown);
  }

  /** All exits without an exception as one, or null. It uses them up. */
  public @Nullable Branch returning() {
    return Branch.merge(round.terms, normal);
  }

  public @Nullable Branch throwing() {
    return Branch.merge(round.terms, thrown);
  }
}
