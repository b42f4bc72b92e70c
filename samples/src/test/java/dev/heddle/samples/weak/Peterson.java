package dev.heddle.samples.weak;

/** Peterson's lock: the last thread to give the turn away waits. */
final class Peterson extends MutualExclusion {
  private final boolean[] wants = new boolean[2];
  private int turn;

  Peterson(Fences fences) {
    super(fences);
  }

  @Override
  void lock(int me, int other) {
    wants[me] = true;
    fences.storeStore();
    turn = other;
    fences.storeLoad();
    while (wants[other] && turn == other) {
      Thread.onSpinWait();
    }
  }

  @Override
  void unlock(int me, int other) {
    fences.storeStore();
    wants[me] = false;
  }
}
