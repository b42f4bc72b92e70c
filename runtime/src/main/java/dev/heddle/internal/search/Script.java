package dev.heddle.internal.search;

/** Takes given actions, and then goes on as the search would where nothing is planned. */
public final class Script implements Guide {
  private final Machine machine;
  private final long[] actions;
  private final Rotation rotation;
  private Stop stop = Stop.NONE;

  public Script(Machine machine, long... actions) {
    this.machine = machine;
    this.actions = actions.clone();
    this.rotation = new Rotation(machine, action -> false);
  }

  @Override
  public long next() {
    int depth = machine.trace().length();
    if (depth >= actions.length) {
      return rotation.next();
    }
    if (machine.isEnabled(actions[depth])) {
      return actions[depth];
    }
    stop = Action.thread(actions[depth]) == 0 ? Stop.NONE : Stop.DIVERGED;
    return Action.NONE;
  }

  @Override
  public void taken() {
    // The trace's length is all the state there is.
  }

  @Override
  public Stop stop() {
    return stop;
  }
}
