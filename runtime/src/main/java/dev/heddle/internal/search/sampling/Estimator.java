package dev.heddle.internal.search.sampling;

import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Event;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Trace;
import dev.heddle.internal.machine.guide.DefaultOrder;
import dev.heddle.internal.machine.guide.EnabledActions;
import dev.heddle.internal.search.Search;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Estimates the number of classes from uniformly random executions, by importance sampling. An
 * execution's weight is the product, over its steps, of the actions that were enabled, divided by
 * those that could have come next within its class. The mean weight is exactly the number of
 * classes; rare heavy executions make it slow to rise.
 */
public final class Estimator implements Search {
  private static final int STEADY_SAMPLES = 10;

  private final Machine machine;
  private final DefaultOrder fixed;
  private final Trace trace;
  private final EnabledActions enabled;
  private final SplittableRandom random;
  private double logWeight;
  private double sum;
  private double sumOfSquares;
  private int samples;

  public Estimator(Machine machine, long seed) {
    this.machine = machine;
    this.fixed = new DefaultOrder(machine, action -> false);
    this.trace = machine.trace();
    this.enabled = new EnabledActions(machine);
    this.random = new SplittableRandom(seed);
  }

  @Override
  public void begin() {
    logWeight = 0;
    fixed.reset();
  }

  @Override
  public long next() {
    if (machine.isOrderFixed()) {
      return fixed.next();
    }
    enabled.collect();
    if (enabled.size() == 0) {
      return Action.NONE;
    }
    logWeight += Math.log(enabled.size());
    return enabled.get(random.nextInt(enabled.size()));
  }

  @Override
  public void taken() {
    // The weight's other half needs the whole trace.
  }

  @Override
  public Stop stop() {
    return Stop.NONE;
  }

  /** Counts an execution that has run to its end. */
  @Override
  public boolean advance(BooleanSupplier outOfTime) {
    int[] becomeReady = new int[trace.length() + 1];
    for (int i = 0; i < trace.length(); i++) {
      Event event = trace.event(i);
      int last = event.idle() ? i - 1 : -1;
      for (int k = event.firstPredecessor(); k < event.endPredecessor(); k++) {
        last = Math.max(last, trace.predecessor(k));
      }
      becomeReady[last + 1]++;
    }
    for (int i = 0, ready = 0; i < trace.length(); i++, ready--) {
      ready += becomeReady[i];
      logWeight -= Math.log(ready);
    }
    sum += Math.exp(logWeight);
    sumOfSquares += Math.exp(2 * logWeight);
    samples++;
    return true;
  }

  /**
   * Whether the mean rests on many executions, by their effective sample size. Where a few heavy
   * ones make it up, heavier ones are likely still to come.
   */
  public boolean isSteady() {
    return sum * sum / sumOfSquares >= STEADY_SAMPLES;
  }

  /** 0 before the first execution. */
  public double classes() {
    return samples == 0 ? 0 : sum / samples;
  }
}
