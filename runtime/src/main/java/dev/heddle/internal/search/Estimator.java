package dev.heddle.internal.search;

import java.util.SplittableRandom;

/**
 * Estimates the number of classes from uniformly random executions. A probe's weight is the
 * product, over its steps, of the actions that were enabled, divided by those that could have come
 * next within its class. The mean weight is exactly the number of classes; rare heavy probes make
 * it slow to rise.
 */
public final class Estimator implements Guide {
  private final Trace trace;
  private final Offers offers;
  private final SplittableRandom random;
  private double logWeight;
  private double sum;
  private int probes;

  public Estimator(Machine machine, long seed) {
    this.trace = machine.trace();
    this.offers = new Offers(machine);
    this.random = new SplittableRandom(seed);
  }

  public void begin() {
    logWeight = 0;
  }

  @Override
  public long next() {
    offers.collect();
    if (offers.size() == 0) {
      return Action.NONE;
    }
    logWeight += Math.log(offers.size());
    return offers.get(random.nextInt(offers.size()));
  }

  @Override
  public void taken() {
    // The weight's other half needs the whole trace.
  }

  @Override
  public Stop stop() {
    return Stop.NONE;
  }

  /** Counts the probe that has just run to its end. */
  public void finish() {
    int[] becomeReady = new int[trace.length() + 1];
    for (int i = 0; i < trace.length(); i++) {
      Event event = trace.event(i);
      int last = event.idle ? i - 1 : -1;
      for (int k = event.firstPredecessor; k < event.endPredecessor; k++) {
        last = Math.max(last, trace.predecessor(k));
      }
      becomeReady[last + 1]++;
    }
    for (int i = 0, ready = 0; i < trace.length(); i++, ready--) {
      ready += becomeReady[i];
      logWeight -= Math.log(ready);
    }
    sum += Math.exp(logWeight);
    probes++;
  }

  /** 0 before the first probe. */
  public double classes() {
    return probes == 0 ? 0 : sum / probes;
  }
}
