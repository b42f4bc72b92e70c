package dev.heddle.internal.primitive.wait;

import dev.heddle.internal.machine.Op;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;

/**
 * What {@code Heddle.assume} does. A thread whose assumption is false stops for good. The others
 * run on until none can, since their steps may race with those that made it false. Then the
 * execution is dropped, before time passes or anything counts as a deadlock.
 */
public final class Premises implements State {
  public static final Feature<Premises> KEY = Feature.of(Premises.class);

  private boolean broken;
  @Lasting private boolean everBroken;
  @Lasting private boolean everHeld;

  public static Premises of(Strand strand) {
    return strand.shared(KEY);
  }

  /** It does not return. */
  public void fail(Strand strand) {
    Op op = strand.newOp();
    broken = everBroken = true;
    op.block();
    strand.step(Verb.ASSUME, null);
    // Only a thread that runs alone, on trial, comes here.
    strand.quit(Ending.of(Ending.Kind.RETRY));
  }

  /** Whether this execution is to be dropped. */
  public boolean isBroken() {
    return broken;
  }

  /** Notes that the execution has ended, or made progress, which counts unless it is dropped. */
  public void noteSuccess() {
    everHeld |= !broken;
  }

  /** Whether some execution was dropped, and none was seen to succeed. */
  public boolean neverHeld() {
    return everBroken && !everHeld;
  }

  @Override
  public void reset() {
    broken = false;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.value(broken);
  }
}
