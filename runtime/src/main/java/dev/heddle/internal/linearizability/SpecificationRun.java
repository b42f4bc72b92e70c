package dev.heddle.internal.linearizability;

import dev.heddle.internal.linearizability.history.Answer;
import dev.heddle.internal.linearizability.history.Reply;
import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.primitive.environment.Inputs;
import dev.heddle.internal.primitive.environment.ProgramChoices;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import org.jspecify.annotations.Nullable;

/**
 * Runs the specification on one sequence of calls, in an execution of its own that no search sees.
 * So it has virtual time and the rollback, and a call that blocks shows as a deadlock. It runs them
 * on two instances, to see that they repeat.
 */
public final class SpecificationRun {
  private final Site site;
  private final int[] calls;
  private Menu menu = Menu.EMPTY;

  /** The answer that it is working on, or null before the first. */
  private @Nullable Answer current;

  private boolean calling;
  private boolean finished;

  public SpecificationRun(Site site, int[] calls) {
    this.site = site;
    this.calls = calls.clone();
  }

  /** Takes in how its execution ended. Returns false if that says nothing of the specification. */
  public boolean conclude(Ending ending) {
    Answer answer = current;
    if (finished || answer == null) {
      return finished;
    } else if (ending.kind() == Ending.Kind.EXCEPTION) {
      answer.refuse(
          (calling ? "The specification's " + answer.describe(menu) + " failed: " : "")
              + (calling || ending.cause() == null
                  ? ending.summary()
                  : ending.cause().getMessage()));
    } else if (!ending.isFailure() && ending.kind() != Ending.Kind.COMPLETE) {
      return false;
    } else if (calling) {
      answer.block(menu);
    } else {
      answer.refuse("The specification could not be made, since its factory never returns.");
    }
    return true;
  }

  int length() {
    return calls.length;
  }

  boolean isFor(int check) {
    return site.check() == check;
  }

  /** It does not return. */
  void answer(Strand strand, Structure structure) {
    menu = structure.menu();
    Invoker invoker = new Invoker(strand, menu);
    int choices = choicesOf(strand);
    for (int round = 0; round < 2; round++) {
      Answer answer = site.answers();
      current = answer.after(calls[0]);
      Object specification = invoker.make(strand, structure.specification(), "specification");
      for (int i = 0; i < calls.length && !answer.after(calls[i]).isLast(); i++) {
        current = answer = answer.after(calls[i]);
        calling = true;
        Reply reply = invoker.call(strand, calls[i], specification);
        calling = false;
        if (strand.scheduler().isDiscarded()) {
          strand.quit(Ending.of(Ending.Kind.RETRY));
        }
        if (choicesOf(strand) != choices) {
          answer.refuse(
              "The specification does not repeat: it calls Heddle.choose or takes an input. Do that before check, and give it the value.");
        }
        answer.give(reply, round > 0, menu);
      }
    }
    finished = true;
    strand.quit(Ending.of(Ending.Kind.ABANDONED));
  }

  private static int choicesOf(Strand strand) {
    return ProgramChoices.of(strand).count() + Inputs.count(strand);
  }
}
