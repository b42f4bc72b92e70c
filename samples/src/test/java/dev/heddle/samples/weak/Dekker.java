package dev.heddle.samples.weak;

/** Dekker's lock: on a collision, the thread whose turn it is not backs off. */
final class Dekker extends MutualExclusion {
  private final boolean[] wants = new boolean[2];
  private int turn;

  Dekker(Fences fences) {
    super(fences);
  }

  @Override
  void lock(int me, int other) {
    wants[me] = true;
    fences.storeLoad();
    while (wants[other]) {
      if (turn != me) {
        wants[me] = false;
        while (turn != me) {
          Thread.onSpinWait();
        }
        wants[me] = true;
        fences.storeLoad();
      }
    }
  }

  @Override
  void unlock(int me, int other) {
    fences.storeStore();
    turn = other;
    wants[me] = false;
  }
}
