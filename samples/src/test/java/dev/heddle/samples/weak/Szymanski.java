package dev.heddle.samples.weak;

/** Szymanski's lock: threads gather in a waiting room, shut its door, and go in order of number. */
final class Szymanski extends MutualExclusion {
  private static final int OUTSIDE = 0;
  private static final int ARRIVING = 1;
  private static final int WAITING = 2;
  private static final int IN_DOORWAY = 3;
  private static final int DOOR_SHUT = 4;

  private final int[] stage = new int[2];

  Szymanski(Fences fences) {
    super(fences);
  }

  @Override
  void lock(int me, int other) {
    announce(me, ARRIVING);
    while (stage[other] >= IN_DOORWAY) {
      Thread.onSpinWait();
    }
    announce(me, IN_DOORWAY);
    if (stage[other] == ARRIVING) {
      announce(me, WAITING);
      while (stage[other] != DOOR_SHUT) {
        Thread.onSpinWait();
      }
    }
    announce(me, DOOR_SHUT);
    while (other < me && stage[other] >= WAITING) {
      Thread.onSpinWait();
    }
  }

  @Override
  void unlock(int me, int other) {
    while (other > me && isInWaitingRoom(stage[other])) {
      Thread.onSpinWait();
    }
    fences.storeStore();
    stage[me] = OUTSIDE;
  }

  private void announce(int me, int next) {
    stage[me] = next;
    fences.storeLoad();
  }

  private static boolean isInWaitingRoom(int stage) {
    return stage == WAITING || stage == IN_DOORWAY;
  }
}
