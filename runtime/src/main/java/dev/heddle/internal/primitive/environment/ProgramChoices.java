package dev.heddle.internal.primitive.environment;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.primitive.wait.Choices;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;

/**
 * What {@code Heddle.choose} gives. One execution can be made to choose as the last did, under
 * another schedule.
 */
public final class ProgramChoices implements State {
  public static final Feature<ProgramChoices> KEY = Feature.of(ProgramChoices.class);

  /** Threads, each with a choice. */
  private final Ints made = new Ints();

  @Lasting private int[] forced = {};

  public static ProgramChoices of(Strand strand) {
    return strand.shared(KEY);
  }

  public int choose(Strand strand, int alternatives, boolean grows) {
    Activity.of(strand).noteEffect();
    if (alternatives > 1) {
      strand.heap.branch(strand.scheduler().merges());
    }
    int earlier = takeForced(strand);
    int choice =
        earlier >= 0 ? earlier % alternatives : Choices.choose(strand, alternatives, grows);
    made.add(strand.id);
    made.add(choice);
    return choice;
  }

  /** How many choices the execution has made. */
  public int count() {
    return made.size() / 2;
  }

  /** Has the next execution make the same choices as the last, or, with false, its own again. */
  public void repeat(boolean same) {
    forced = same ? made.toArray() : new int[0];
  }

  @Override
  public void reset() {
    made.clear();
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(made);
  }

  /** The strand's next choice in an execution that repeats them, or else -1. */
  private int takeForced(Strand strand) {
    for (int i = 0; i < forced.length; i += 2) {
      if (forced[i] == strand.id) {
        forced[i] = 0;
        return forced[i + 1];
      }
    }
    return -1;
  }
}
