package dev.heddle.internal.search;

/** Takes given actions where it can, and passes over those that are not possible. */
public final class LooseScript implements Guide {
  private final Machine machine;
  private final long[] actions;
  private final Rotation rotation;
  private int place;

  public LooseScript(Machine machine, long[] actions) {
    this.machine = machine;
    this.actions = actions.clone();
    this.rotation = new Rotation(machine, action -> false);
  }

  @Override
  public long next() {
    for (; place < actions.length; place++) {
      if (Action.thread(actions[place]) == 0) {
        long remaining = rotation.next();
        place += remaining == Action.NONE ? 1 : 0;
        return remaining;
      } else if (machine.isEnabled(actions[place])) {
        return actions[place++];
      }
    }
    return rotation.next();
  }

  @Override
  public void taken() {
    // Each action is used up when it is chosen.
  }

  @Override
  public Stop stop() {
    return Stop.NONE;
  }
}
