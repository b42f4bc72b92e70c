package dev.heddle.samples.weak;

import java.lang.invoke.VarHandle;

/** The weakest model for which an algorithm has its fences. */
enum Fences {
  NONE,
  TSO,
  PSO;

  /** Keeps later loads behind earlier stores, which both TSO and PSO need. */
  void storeLoad() {
    if (this != NONE) {
      VarHandle.fullFence();
    }
  }

  /** Keeps later stores behind earlier ones, which only PSO needs. */
  void storeStore() {
    if (this == PSO) {
      VarHandle.storeStoreFence();
    }
  }
}
