package dev.heddle.samples.weak;

/** Lamport's fast mutex: without contention, a thread enters after a fixed number of accesses. */
final class Lamport extends MutualExclusion {
  private static final int NOBODY = -1;

  private final boolean[] trying = new boolean[2];
  private int lastArrival = NOBODY;
  private int claimant = NOBODY;

  Lamport(Fences fences) {
    super(fences);
  }

  @Override
  void lock(int me, int other) {
    while (!tryLock(me, other)) {
      while (claimant != NOBODY) {
        Thread.onSpinWait();
      }
    }
  }

  private boolean tryLock(int me, int other) {
    trying[me] = true;
    lastArrival = me;
    fences.storeLoad();
    if (claimant != NOBODY) {
      trying[me] = false;
      return false;
    }
    claimant = me;
    fences.storeLoad();
    if (lastArrival == me) {
      return true;
    }
    trying[me] = false;
    fences.storeLoad();
    while (trying[other]) {
      Thread.onSpinWait();
    }
    return claimant == me;
  }

  @Override
  void unlock(int me, int other) {
    fences.storeStore();
    claimant = NOBODY;
    fences.storeStore();
    trying[me] = false;
  }
}
