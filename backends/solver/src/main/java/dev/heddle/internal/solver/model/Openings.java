package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.ValueSets;
import java.util.List;
import java.util.stream.LongStream;

/** What a scenario asks of Heddle: inputs, choices, assumptions and observations. */
final class Openings {
  private final LiftingRound round;
  private final Terms terms;
  private final Texts texts;

  Openings(LiftingRound round, Texts texts) {
    this.round = round;
    this.terms = round.terms;
    this.texts = texts;
  }

  void input(ModelledCall call) {
    call.exits().give(call.world(), take(call.world(), call.argument(0), call.argument(1), true));
  }

  /** A choice of one takes no step in a real run. */
  void choice(ModelledCall call) {
    long last = call.constant(0) - 1;
    Term value =
        last == 0
            ? terms.integer(0)
            : take(
                call.world(), terms.constant(0, Long.SIZE), terms.constant(last, Long.SIZE), false);
    call.exits().give(call.world(), terms.resize(value, Integer.SIZE));
  }

  void drop(ModelledCall call) {
    round.halt(Halt.Kind.DROPPED, call.world().thread, call.world().guard(), List.of(), "");
  }

  void observe(ModelledCall call) {
    Texts.Text text = texts.of(call.world(), call.argument(0), Object.class);
    round.program.observations.add(
        new LiftedProgram.Observation(call.world().guard(), text.terms(), text.words()));
    call.world().change(terms.yes);
    call.exits().give(call.world(), null);
  }

  /** The variable is as narrow as its range allows, and lists its values if they are few. */
  private Term take(World world, Term min, Term max, boolean numbered) {
    boolean known = min.isConstant() && max.isConstant();
    boolean few =
        known && Long.compareUnsigned(max.value() - min.value(), ValueSets.LARGEST / 4) < 0;
    boolean narrow = known && min.value() >= Integer.MIN_VALUE && max.value() <= Integer.MAX_VALUE;
    Term variable =
        terms.variable(
            narrow ? Integer.SIZE : Long.SIZE,
            few ? LongStream.rangeClosed(min.value(), max.value()).toArray() : null);
    Term value = terms.resize(variable, Long.SIZE);
    round.program.facts.add(
        terms.implies(
            world.guard(), terms.not(terms.or(terms.less(value, min), terms.less(max, value)))));
    round.program.inputs.add(
        new LiftedProgram.Input(world.thread, world.guard(), variable, min, max, numbered));
    world.change(terms.yes);
    return value;
  }
}
